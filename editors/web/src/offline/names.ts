/** What the page and the service worker must spell alike. */

/** One host may carry several copies of the site, so a cache is named for its folder. */
export const cacheName = (folder: string, build: string) => `korak ${folder} ${build}`;

export const MAILBOX = "mailbox/";
/** The status that tells a runner to ask its mailbox again. */
export const NO_MAIL = 204;
