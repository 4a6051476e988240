import {
  AuthenticationConfiguration,
  BotFrameworkAuthenticationFactory,
  ClaimsIdentity,
  ConnectorClient,
  ConnectorFactory,
  ServiceClientCredentialsFactory,
  type ConnectorClientOptions,
  type ServiceClientCredentials,
  type UserTokenClient,
} from 'botframework-connector';
import { LRUCache } from 'lru-cache';
import type { Cloud } from '../options.js';
import { SEND_TIMEOUT_MS } from './connector.js';

const WITH_TIMEOUT: ConnectorClientOptions = {
  requestPolicyFactories: [
    {
      create: (next) => ({
        sendRequest: (request) => next.sendRequest(Object.assign(request, { timeout: SEND_TIMEOUT_MS })),
      }),
    },
  ],
};

/** One client for each service URL. */
export class ConnectorClients extends ConnectorFactory {
  readonly #clients = new LRUCache<string, ConnectorClient>({
    max: 256,
    memoMethod: (baseUri) => new ConnectorClient(this.credentials, { ...WITH_TIMEOUT, baseUri }),
  });

  constructor(private readonly credentials: ServiceClientCredentials) {
    super();
  }

  create(serviceUrl: string): Promise<ConnectorClient> {
    return Promise.resolve(this.#clients.memo(serviceUrl));
  }
}

/** Only `createCredentials` is ever asked: callers are checked elsewhere. */
class SameCredentials extends ServiceClientCredentialsFactory {
  isValidAppId = (): Promise<boolean> => Promise.resolve(false);
  isAuthenticationDisabled = (): Promise<boolean> => Promise.resolve(false);
  createCredentials = (): Promise<ServiceClientCredentials> => Promise.resolve(this.credentials);

  constructor(private readonly credentials: ServiceClientCredentials) {
    super();
  }
}

/** The client's class is not exported: botbuilder's own authentication is the only way to one. */
export function userTokenClient(
  appId: string,
  credentials: ServiceClientCredentials,
  cloud: Cloud,
): Promise<UserTokenClient> {
  return BotFrameworkAuthenticationFactory.create(
    '',
    true,
    cloud.loginUrl,
    cloud.scope,
    cloud.issuer,
    cloud.userTokenUrl,
    cloud.channelOpenIdUrl,
    cloud.emulatorOpenIdUrl,
    cloud.callerId,
    new SameCredentials(credentials),
    new AuthenticationConfiguration(),
    undefined,
    WITH_TIMEOUT,
  ).createUserTokenClient(new ClaimsIdentity([{ type: 'aud', value: appId }]));
}
