package org.reweave.link;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-GCM under one session's key. A frame's number and a part's make the nonce. It is owned by one thread. */
final class SessionCipher {
    static final int TAG_BYTES = 16;
    private static final int NONCE_BYTES = 12;

    private final SecretKeySpec key;
    private final Cipher cipher;

    SessionCipher(byte[] keyBytes) throws GeneralSecurityException {
        key = new SecretKeySpec(keyBytes, "AES");
        cipher = Cipher.getInstance("AES/GCM/NoPadding");
    }

    /** No frame and part may be sealed twice. The associated data is authenticated, but is not in the result. */
    byte[] seal(int frame, int part, byte[] associated, byte[] plain) {
        return run(Cipher.ENCRYPT_MODE, frame, part, associated, plain).orElseThrow();
    }

    /** Nothing, if the key is wrong or any byte was changed. */
    Optional<byte[]> open(int frame, int part, byte[] associated, byte[] sealed) {
        return sealed.length < TAG_BYTES ? Optional.empty() : run(Cipher.DECRYPT_MODE, frame, part, associated, sealed);
    }

    private Optional<byte[]> run(int mode, int frame, int part, byte[] associated, byte[] bytes) {
        byte[] nonce = ByteBuffer.allocate(NONCE_BYTES)
                .putInt(0)
                .putInt(frame)
                .putInt(part)
                .array();
        try {
            cipher.init(mode, key, new GCMParameterSpec(Byte.SIZE * TAG_BYTES, nonce));
            cipher.updateAAD(associated);
            return Optional.of(cipher.doFinal(bytes));
        } catch (AEADBadTagException altered) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM refused a valid key and nonce", e);
        }
    }
}
