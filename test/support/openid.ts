import { generateKeyPair, type KeyObject, type KeyPairKeyObjectResult } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { SignJWT } from 'jose';

export const APP_ID = '11111111-aaaa-4aaa-8aaa-111111111111';
export const PASSWORD = 'p~ss w&rd=+';
export const ISSUER = 'https://channels.test';

const keyPairs = new Map<string, Promise<KeyPairKeyObjectResult>>();

/** Making one is slow, so a name keeps its pair. */
export function keyPair(name: string) {
  if (!keyPairs.has(name)) keyPairs.set(name, promisify(generateKeyPair)('rsa', { modulusLength: 2048 }));
  return keyPairs.get(name)!;
}

interface Signer {
  kid?: string;
  key?: KeyObject | Uint8Array;
  alg?: string;
}

/** Microsoft's key servers and login service, on loopback. */
export class OpenId {
  /** The path of every request, in order. */
  readonly requests: string[] = [];
  /** Makes every route fail in this way. */
  outage?: number | 'hang';
  tokenLifetimeSeconds = 3600;
  url = '';

  readonly #keys = new Map<string, { set: string; jwk: object; privateKey: KeyObject }>();
  readonly #server = createServer((request, response) => {
    this.requests.push(request.url!);
    if (this.outage === 'hang') return;
    text(request).then(
      (body) => {
        const [status, answer] = this.outage ? [this.outage, {}] : this.#route(request.url!, body);
        response.writeHead(status, { 'content-type': 'application/json' });
        response.end(JSON.stringify(answer));
      },
      () => response.destroy(),
    );
  });

  static async start() {
    const openId = new OpenId();
    await Promise.all([
      openId.addKey('channel', 'channel-key', ['msteams', 'directline']),
      openId.addKey('emulator', 'emulator-key'),
      once(openId.#server.listen(0, '127.0.0.1'), 'listening'),
    ]);
    openId.url = `http://127.0.0.1:${(openId.#server.address() as AddressInfo).port}`;
    return openId;
  }

  /** The host's `cloud` option, with nothing left that points at Microsoft. */
  get cloud() {
    return {
      channelOpenIdUrl: `${this.url}/channel/metadata`,
      emulatorOpenIdUrl: `${this.url}/emulator/metadata`,
      issuer: ISSUER,
      loginUrl: `${this.url}/botframework.com`,
      scope: ISSUER,
      userTokenUrl: this.url,
      callerId: 'urn:test',
    };
  }

  async addKey(set: 'channel' | 'emulator', kid: string, endorsements?: string[]) {
    const { publicKey, privateKey } = await keyPair(kid);
    this.#keys.set(kid, {
      set,
      jwk: { ...publicKey.export({ format: 'jwk' }), kid, endorsements },
      privateKey,
    });
  }

  removeKey(kid: string) {
    this.#keys.delete(kid);
  }

  /** The `Authorization` header that a channel sends. */
  channelToken(serviceUrl: string, claims: object = {}, signer: Signer = {}) {
    return this.#sign({ iss: ISSUER, serviceurl: serviceUrl, ...claims }, { kid: 'channel-key', ...signer });
  }

  /** The one that the Emulator sends when it is given a multi-tenant bot's password. */
  emulatorToken(claims: object = {}, signer: Signer = {}) {
    const iss = 'https://sts.windows.net/d6d49420-f39b-4df7-a1dc-d59a935871db/';
    return this.#sign({ iss, ver: '1.0', appid: APP_ID, ...claims }, { kid: 'emulator-key', ...signer });
  }

  async close() {
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  async #sign(claims: object, { kid, key = this.#keys.get(kid!)!.privateKey, alg = 'RS256' }: Signer) {
    const payload = { aud: APP_ID, exp: Math.floor(Date.now() / 1000) + 3600, ...claims };
    return `Bearer ${await new SignJWT(payload).setProtectedHeader({ alg, kid }).sign(key)}`;
  }

  #route(path: string, body: string): [number, object] {
    const [, set, page] = path.split('/');
    if (page === 'metadata') return [200, { jwks_uri: `${this.url}/${set}/keys` }];
    if (page === 'keys') {
      return [200, { keys: [...this.#keys.values()].filter((key) => key.set === set).map((key) => key.jwk) }];
    }
    if (path.startsWith('/api/usertoken/GetToken')) return [200, { token: 'user-token' }];
    if (!path.endsWith('/oauth2/v2.0/token')) return [404, {}];

    const form = new URLSearchParams(body);
    const sent = ['grant_type', 'client_id', 'client_secret', 'scope'].map((name) => form.get(name));
    if (sent.join() !== `client_credentials,${APP_ID},${PASSWORD},${ISSUER}/.default`) {
      return [401, { error: 'invalid_client', error_description: 'AADSTS7000215: Invalid client secret.' }];
    }
    const serial = this.requests.filter((seen) => seen === path).length;
    return [200, { access_token: `app-token-${serial}`, expires_in: this.tokenLifetimeSeconds }];
  }
}
