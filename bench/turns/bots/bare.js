// The ceiling: no dialog and no state, only the two HTTP exchanges that every turn needs.
import { request as post } from 'node:http';
import process from 'node:process';
import restify from 'restify';

const server = restify.createServer();
server.use(restify.plugins.bodyParser());
server.post('/api/messages', (request, response, next) => {
  const { id, serviceUrl, conversation, from, recipient, text } = request.body;
  const url = `${serviceUrl}/v3/conversations/${conversation.id}/activities/${id}`;
  post(url, { method: 'POST', headers: { 'content-type': 'application/json' } }, (answer) => {
    answer.resume().on('end', () => {
      response.send(200);
      next();
    });
  })
    .on('error', next)
    .end(
      JSON.stringify({
        type: 'message',
        conversation,
        from: recipient,
        recipient: from,
        replyToId: id,
        text,
      }),
    );
});
server.listen(0, '127.0.0.1', () => process.send(`${server.url}/api/messages`));
