/** Made from public/examples by vite.config.ts, in the order of the gallery. */
declare module 'virtual:examples' {
  const examples: readonly {
    /** The name of its file. */
    readonly id: string;
    readonly title: string;
    readonly summary: string;
    readonly topic: string;
    /** Whether "npm run thumbnails" has made its picture. */
    readonly pictured: boolean;
  }[];
  export default examples;
}
