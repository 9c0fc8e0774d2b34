package io.fleetrisk.model;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Content digests. */
public final class Digests {
    private Digests() {}

    public static byte[] sha256(byte[] content) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(content);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
