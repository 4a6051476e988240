import type { Activity } from 'botbuilder';
import {
  AuthenticationConfiguration,
  AuthenticationConstants,
  BotFrameworkAuthentication,
  BotFrameworkAuthenticationFactory,
  ClaimsIdentity,
  ConnectorClient,
  type AuthenticateRequestResult,
  type ConnectorClientOptions,
  type ConnectorFactory,
  type ServiceClientCredentials,
  type UserTokenClient,
} from 'botframework-connector';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { SEND_TIMEOUT_MS, type Connector } from '../outbound/connector.js';
import type { Settings } from '../settings.js';
import { checkActivity, TokenVerifier, type Caller } from './token-verifier.js';

const CLIENT_OPTIONS: ConnectorClientOptions = {
  requestPolicyFactories: [
    {
      create: (next) => ({
        sendRequest: (request) => next.sendRequest(Object.assign(request, { timeout: SEND_TIMEOUT_MS })),
      }),
    },
  ],
};

/**
 * What `CloudAdapter` asks for on every turn: who is calling, and the clients that `TeamsInfo` and
 * `OAuthPrompt` look for. botbuilder builds both clients anew each time, which costs more than a turn.
 */
export class Authentication extends BotFrameworkAuthentication {
  readonly #verifier: TokenVerifier | undefined;
  readonly #credentials: ServiceClientCredentials;
  readonly #connectorFactory: ConnectorFactory;
  #userTokenClient?: Promise<UserTokenClient>;

  constructor(
    private readonly settings: Settings,
    connector: Connector,
    logger: Logger,
  ) {
    super();
    this.#verifier = settings.credentials
      ? new TokenVerifier(settings.credentials, settings.cloud, logger)
      : undefined;
    this.#credentials = {
      async signRequest(request) {
        connector.checkUrl(new URL(request.url).origin);
        const authorization = await connector.authorization();
        if (authorization) request.headers.set('authorization', authorization);
        return request;
      },
    };
    const clients = new LRUCache<string, ConnectorClient>({
      max: 256,
      memoMethod: (baseUri) => new ConnectorClient(this.#credentials, { ...CLIENT_OPTIONS, baseUri }),
    });
    this.#connectorFactory = { create: (serviceUrl) => Promise.resolve(clients.memo(serviceUrl)) };
  }

  /** The first half of `authenticateRequest`. A bot without credentials identifies nobody. */
  identify(authorization: string | undefined): Promise<Caller> | undefined {
    return this.#verifier?.verify(authorization);
  }

  /** The second half, once the body is there. */
  admit(caller: Caller | undefined, activity: Activity): AuthenticateRequestResult {
    if (caller) checkActivity(caller, activity);
    const claims = Object.entries(caller?.claims ?? {}).map(([type, value]) => ({
      type,
      value: String(value),
    }));
    return {
      audience: this.settings.cloud.scope,
      callerId: caller && this.settings.cloud.callerId,
      claimsIdentity: new ClaimsIdentity(claims, caller ? true : AuthenticationConstants.AnonymousAuthType),
      connectorFactory: this.#connectorFactory,
    };
  }

  async authenticateRequest(activity: Activity, authorization: string): Promise<AuthenticateRequestResult> {
    return this.admit(await this.identify(authorization), activity);
  }

  authenticateStreamingRequest(): Promise<AuthenticateRequestResult> {
    return Promise.reject(new Error('turnwise does not serve streaming connections.'));
  }

  createConnectorFactory(): ConnectorFactory {
    return this.#connectorFactory;
  }

  createUserTokenClient(): Promise<UserTokenClient> {
    const { cloud, credentials } = this.settings;
    // The client's class is not exported; botbuilder's own authentication is the only way to one.
    return (this.#userTokenClient ??= BotFrameworkAuthenticationFactory.create(
      '',
      true,
      cloud.loginUrl,
      cloud.scope,
      cloud.issuer,
      cloud.userTokenUrl,
      cloud.channelOpenIdUrl,
      cloud.emulatorOpenIdUrl,
      cloud.callerId,
      {
        isValidAppId: (appId) => Promise.resolve(appId === credentials?.appId),
        isAuthenticationDisabled: () => Promise.resolve(!credentials),
        createCredentials: () => Promise.resolve(this.#credentials),
      },
      new AuthenticationConfiguration(),
      undefined,
      CLIENT_OPTIONS,
    ).createUserTokenClient(new ClaimsIdentity([{ type: 'aud', value: credentials?.appId ?? '' }])));
  }
}
