import core from '@microsoft/agents-hosting';
import dialogs from '@microsoft/agents-hosting-dialogs';
import { serveWaterfall } from './waterfall.js';

// In production the default provider signs in to Entra, even without an app id.
const anonymous = { getAccessToken: () => Promise.resolve('') };

// Its default style would add the choices to the question's text.
serveWaterfall(new core.CloudAdapter({ issuers: [] }, anonymous), core, dialogs, dialogs.ListStyle.none);
