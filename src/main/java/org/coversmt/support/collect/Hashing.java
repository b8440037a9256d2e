package org.coversmt.support.collect;

/** Hash mixing for small, dense integers, on which the JDK's multiply-by-31 collides badly. */
public final class Hashing {
    private Hashing() {}

    public static int mix(int hash, int item) {
        int mixed = (hash + item + 1) * 0x9E3779B1;
        return mixed ^ (mixed >>> 15);
    }
}
