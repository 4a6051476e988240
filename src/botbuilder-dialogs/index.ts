export { BotbuilderDialog, type BotbuilderDialogSettings } from './botbuilder-dialog.js';
export { TurnwiseDialog, type TurnwiseDialogSettings } from './turnwise-dialog.js';
export { withTurnContext } from '../services/with-turn-context.js';
