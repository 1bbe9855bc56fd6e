import { openDB, type IDBPDatabase } from 'idb';

/** Values that this browser keeps between visits. Every call rejects where storage is barred or full. */
export interface Shelf<T> {
  get(key: string): Promise<T | undefined>;
  all(): Promise<T[]>;
  keys(): Promise<string[]>;
  put(key: string, value: T): Promise<void>;
  /** Writes only if `accepts` the present value, with no other tab in between. Returns whether it did. */
  putIf(key: string, value: T, accepts: (present: T | undefined) => boolean): Promise<boolean>;
  remove(key: string): Promise<void>;
}

const STORE = 'values';

/** Each shelf is a database of its own, so adding one needs no upgrade. Give its values a `version`. */
export function openShelf<T>(name: string): Shelf<T> {
  let opened: Promise<IDBPDatabase> | undefined;
  const database = async (): Promise<IDBPDatabase> =>
    (opened ??= openDB(`fissura.${name}`, 1, { upgrade: (db) => void db.createObjectStore(STORE) }));
  return {
    get: async (key) => (await database()).get(STORE, key),
    all: async () => (await database()).getAll(STORE),
    keys: async () => (await (await database()).getAllKeys(STORE)).map(String),
    put: async (key, value) => void (await (await database()).put(STORE, value, key)),
    async putIf(key, value, accepts) {
      const { store, done } = (await database()).transaction(STORE, 'readwrite');
      const isAccepted = accepts(await store.get(key));
      await Promise.all([isAccepted && store.put(value, key), done]);
      return isAccepted;
    },
    remove: async (key) => (await database()).delete(STORE, key),
  };
}
