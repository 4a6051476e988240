import { z } from 'zod';
import { shorten } from '../../../recognizers/cut-to.js';

const VERSION = '1.23';
// A manifest must name a website.
const PLACEHOLDER_WEBSITE = 'https://example.com';

const text = (max: number): z.ZodString =>
  z.string().trim().min(1, 'must not be empty').max(max, `must have at most ${max} characters`);
const link = text(2048).pipe(z.url({ protocol: /^https$/, normalize: true, error: 'must be an https URL' }));

/** What an app says about itself, within the limits of Microsoft's schema. */
export const appSchema = z.object({
  appId: text(100).pipe(z.guid("must be the bot's app id, a GUID")),
  name: text(30),
  description: text(4000).optional(),
  developer: text(32).optional(),
  website: link.optional(),
  privacyUrl: link.optional(),
  termsUrl: link.optional(),
  // Teams refuses a version that starts with 0.
  appVersion: text(256).regex(/^[1-9]\d*(\.(0|[1-9]\d*)){2}$/, 'must be like 1.0.0, and not below that'),
  accentColor: text(100).regex(/^#[\da-f]{6}$/i, 'must be like #4f46e5'),
  files: z.boolean().default(false),
  sso: z.boolean().default(false),
  ssoResource: text(2048)
    .regex(/^(api|https):\/\/\S+$/, 'must be an Application ID URI, such as api://botid-APP-ID')
    .optional(),
  ssoAppId: text(100).pipe(z.guid("must be an Entra app's id, a GUID")).optional(),
});

export type App = z.output<typeof appSchema>;

export function manifestOf(app: App): object {
  const { appId, name, description = `Chat with ${name}.`, website = PLACEHOLDER_WEBSITE } = app;
  return {
    $schema: `https://developer.microsoft.com/json-schemas/teams/v${VERSION}/MicrosoftTeams.schema.json`,
    manifestVersion: VERSION,
    version: app.appVersion,
    // The same on every run, so that Teams takes a new package as an update of the app.
    id: appId,
    name: { short: name },
    description: { short: shorten(description, 80), full: description },
    developer: {
      name: app.developer ?? name,
      websiteUrl: website,
      privacyUrl: app.privacyUrl ?? website,
      termsOfUseUrl: app.termsUrl ?? website,
    },
    icons: { color: 'color.png', outline: 'outline.png' },
    accentColor: app.accentColor,
    bots: [
      {
        botId: appId,
        scopes: ['personal', 'groupChat', 'team'],
        supportsFiles: app.files,
        isNotificationOnly: false,
      },
    ],
    // Where a sign-in card's button leads.
    validDomains: ['token.botframework.com'],
    ...((app.sso || app.ssoResource || app.ssoAppId) && {
      webApplicationInfo: { id: app.ssoAppId ?? appId, resource: app.ssoResource ?? `api://botid-${appId}` },
    }),
  };
}
