import { start } from 'turnwise';
import createBot from './bot.js';
import { paymentWebhook } from './payments.js';

await start(createBot, { routes: { 'POST /payments': paymentWebhook } });
