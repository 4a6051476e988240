import { list } from '../lists.js';
import type { RepairWording } from '../wording/repair.js';

export const repair: Required<RepairWording> = {
  cancel: list(
    'cancel|cancel that|cancel this|cancel it|stop|stop it|stop that|quit|abort|never mind|nevermind|forget it|forget about it|cancel everything',
  ),
  help: list('help|help me|i need help|what can i say|what are my options'),
  repeat: list(
    'repeat|repeat that|repeat the question|say that again|say again|come again|pardon|what was the question',
  ),
  startOver: list('start over|start again|restart|begin again|start from scratch'),
  back: list('back|go back|undo|undo that|undo it|previous question|go back a step|one step back'),
  fillers: list(
    "please|pls|thanks|thank you|oh|oops|whoops|ok|okay|no|wait|sorry|actually|just|let's|can you|could you|can we|can i|i want to|i'd like to",
  ),
  cancelled: 'Okay, cancelled.',
  explanation: 'Answer the question, or say "repeat", "back", "start over" or "cancel".',
  wayOut: (cancel) => `To stop, say "${cancel}".`,
  startingOver: "Okay, let's start over.",
  nothingBefore: 'There is no earlier question that I can go back to.',
  cannotUndo: 'I cannot go back: what I have done since then cannot be undone.',
};
