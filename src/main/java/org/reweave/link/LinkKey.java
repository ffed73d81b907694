package org.reweave.link;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;

/** The secret that sender and receiver share. Each session has a key of its own from it, so nonces may count from 0. */
public final class LinkKey {
    /** 128 bits. */
    private static final int MIN_BYTES = 16;

    /** A longer file was surely named by mistake. */
    private static final int MAX_BYTES = 4096;

    private final SecretKeySpec secret;

    LinkKey(byte[] bytes) {
        secret = new SecretKeySpec(bytes, "HmacSHA256");
    }

    /** Line ends at the file's end do not count, since editors add and change them. */
    public static LinkKey read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new BadInputException("cannot read the key file " + file + ": " + Reasons.of(e), e);
        }
        int length = bytes.length;
        while (length > MIN_BYTES && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r')) {
            length--;
        }
        if (length < MIN_BYTES || bytes.length > MAX_BYTES) {
            throw new BadInputException(
                    "the key file " + file + " must hold 16 to 4096 bytes; 'openssl rand -hex 32' prints a good key");
        }
        return new LinkKey(Arrays.copyOf(bytes, length));
    }

    SessionCipher cipherFor(SessionId session) {
        try {
            Mac derivation = Mac.getInstance(secret.getAlgorithm());
            derivation.init(secret);
            return new SessionCipher(derivation.doFinal(session.toBytes()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HMAC-SHA256", e);
        }
    }
}
