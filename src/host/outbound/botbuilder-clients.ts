import type {
  ConnectorClient,
  ConnectorClientOptions,
  ConnectorFactory,
  ServiceClientCredentials,
  UserTokenClient,
} from 'botframework-connector';
import { LRUCache } from 'lru-cache';
import { botframeworkConnector } from '../../libraries.js';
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
export function connectorClients(credentials: ServiceClientCredentials): ConnectorFactory {
  const { ConnectorClient, ConnectorFactory } = botframeworkConnector();
  const clients = new LRUCache<string, ConnectorClient>({
    max: 256,
    memoMethod: (baseUri) => new ConnectorClient(credentials, { ...WITH_TIMEOUT, baseUri }),
  });
  return new (class extends ConnectorFactory {
    create = (serviceUrl: string): Promise<ConnectorClient> => Promise.resolve(clients.memo(serviceUrl));
  })();
}

/** The client's class is not exported: botbuilder's own authentication is the only way to one. */
export function userTokenClient(
  appId: string,
  credentials: ServiceClientCredentials,
  cloud: Cloud,
): Promise<UserTokenClient> {
  const {
    AuthenticationConfiguration,
    BotFrameworkAuthenticationFactory,
    ClaimsIdentity,
    ServiceClientCredentialsFactory,
  } = botframeworkConnector();
  /** Only `createCredentials` is ever asked: callers are checked elsewhere. */
  class SameCredentials extends ServiceClientCredentialsFactory {
    isValidAppId = (): Promise<boolean> => Promise.resolve(false);
    isAuthenticationDisabled = (): Promise<boolean> => Promise.resolve(false);
    createCredentials = (): Promise<ServiceClientCredentials> => Promise.resolve(credentials);
  }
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
    new SameCredentials(),
    new AuthenticationConfiguration(),
    undefined,
    WITH_TIMEOUT,
  ).createUserTokenClient(new ClaimsIdentity([{ type: 'aud', value: appId }]));
}
