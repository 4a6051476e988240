import * as core from 'botbuilder';
import * as dialogs from 'botbuilder-dialogs';
import { serveWaterfall } from './waterfall.js';

serveWaterfall(new core.CloudAdapter(new core.ConfigurationBotFrameworkAuthentication({})), core, dialogs);
