package org.reweave.link;

import java.nio.ByteBuffer;
import java.util.Optional;

/** Encrypts and authenticates the pieces of an {@code .rws} file; with no cipher, it passes them through. */
record FileEncryption(byte[] preamble, Optional<SessionCipher> cipher) {
    static final FileEncryption NONE = new FileEncryption(new byte[0], Optional.empty());
    static final int MAGIC = 0x52574B1A;

    /** What a sealed piece is, so that none can pass for another. */
    enum Piece {
        HEADER,
        FRAME,
        END
    }

    static FileEncryption of(SessionId session, LinkKey key) {
        byte[] preamble = ByteBuffer.allocate(Integer.BYTES + SessionId.BYTES)
                .putInt(MAGIC)
                .put(session.toBytes())
                .array();
        return new FileEncryption(preamble, Optional.of(key.cipherFor(session)));
    }

    /** The bytes that a piece grows by. */
    int overhead() {
        return cipher.isPresent() ? SessionCipher.TAG_BYTES : 0;
    }

    byte[] seal(Piece piece, int frame, byte[] plain) {
        return cipher.map(own -> own.seal(frame, piece.ordinal(), preamble, plain))
                .orElse(plain);
    }

    Optional<byte[]> open(Piece piece, int frame, byte[] stored) {
        return cipher.isEmpty() ? Optional.of(stored) : cipher.get().open(frame, piece.ordinal(), preamble, stored);
    }
}
