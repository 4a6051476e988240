import type { Activity } from 'botbuilder';
import type {
  BotFrameworkAuthentication,
  AuthenticateRequestResult,
  ConnectorFactory,
  ServiceClientCredentials,
  UserTokenClient,
} from 'botframework-connector';
import type { Logger } from 'pino';
import { isLoopback } from '../../http/loopback.js';
import { botframeworkConnector } from '../../libraries.js';
import { connectorClients, userTokenClient } from '../outbound/botbuilder-clients.js';
import type { Connector } from '../outbound/connector.js';
import type { Settings } from '../settings.js';
import { checkActivity, TokenVerifier, type Caller } from './token-verifier.js';

type AskedByAdapter =
  'authenticateRequest' | 'authenticateStreamingRequest' | 'createConnectorFactory' | 'createUserTokenClient';

/**
 * What `CloudAdapter` asks for on every turn: who is calling, and the clients that `TeamsInfo` and
 * `OAuthPrompt` look for. botbuilder builds both clients anew each time, which costs more than a turn.
 */
export class Authentication implements Pick<BotFrameworkAuthentication, AskedByAdapter> {
  readonly #verifier: TokenVerifier | undefined;
  readonly #credentials: ServiceClientCredentials;
  readonly #connectorFactory: ConnectorFactory;
  #userTokenClient?: Promise<UserTokenClient>;

  constructor(
    private readonly settings: Settings,
    connector: Connector,
    logger: Logger,
  ) {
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
    this.#connectorFactory = connectorClients(this.#credentials);
  }

  /** The first half of `authenticateRequest`. A bot without credentials identifies nobody. */
  identify(authorization: string | undefined): Promise<Caller> | undefined {
    return this.#verifier?.verify(authorization);
  }

  /** The second half, once the body is there. */
  admit(caller: Caller | undefined, activity: Activity): AuthenticateRequestResult {
    if (caller) checkActivity(caller, activity);
    const { AuthenticationConstants, ClaimsIdentity } = botframeworkConnector();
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
    const { cloud, credentials, localTokenUrl } = this.settings;
    this.#userTokenClient ??= userTokenClient(credentials?.appId ?? '', this.#credentials, {
      ...cloud,
      ...(localTokenUrl &&
        !isLoopback(new URL(cloud.userTokenUrl).hostname) && { userTokenUrl: localTokenUrl() }),
    });
    return this.#userTokenClient;
  }
}
