package org.reweave.link;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.sparse.PatternHash;

/** Turns datagrams into bytes and back, with a checksum or under a key. It is owned by one thread. */
final class DatagramCodec {
    /** What is left of the smallest IPv6 MTU, 1280, after the headers of IP and UDP. */
    static final int MAX_BYTES = 1232;

    /** "RWD0" and "RWD1". */
    private static final int PLAIN = 0x52574430;

    private static final int SEALED = 0x52574431;

    /** The part that is never encrypted. */
    private static final int PREFIX_BYTES = Integer.BYTES + SessionId.BYTES + 2 * Integer.BYTES;

    private static final int BODY_HEADER_BYTES = StreamHeader.BYTES + Long.BYTES + Integer.BYTES;

    private final Optional<LinkKey> key;
    private final int seedCheck;
    private Map<SessionId, SessionCipher> lastCipher = Map.of();

    /** Why bytes are not a datagram of this stream, with what a user could do about it. */
    enum Rejection {
        FOREIGN(""),
        DAMAGED(""),
        WRONG_SEED("wrong seed; give the " + Setting.SEED + " that they are sent with"),
        WRONG_KEY("wrong key; give the " + Setting.KEY_FILE + " that they are sent with"),
        NO_KEY("they are encrypted; give their " + Setting.KEY_FILE),
        NOT_SEALED("they are not encrypted; give the sender the " + Setting.KEY_FILE + " too");

        final String advice;

        Rejection(String advice) {
            this.advice = advice;
        }
    }

    DatagramCodec(Credentials credentials) {
        key = credentials.key();
        seedCheck = PatternHash.seedCheck(credentials.seed());
    }

    /** The most samples that fit in one datagram, sealed or not. */
    static int maxSamples(int channels) {
        return (MAX_BYTES - PREFIX_BYTES - BODY_HEADER_BYTES - SessionCipher.TAG_BYTES) / channels;
    }

    byte[] encode(Datagram datagram) {
        byte[] prefix = ByteBuffer.allocate(PREFIX_BYTES)
                .putInt(key.isPresent() ? SEALED : PLAIN)
                .put(datagram.session().toBytes())
                .putInt(datagram.frame())
                .putInt(datagram.first())
                .array();
        byte[] body = ByteBuffer.allocate(BODY_HEADER_BYTES + datagram.values().length)
                .put(datagram.header().toBytes())
                .putLong(datagram.time())
                .putInt(datagram.duration())
                .put(datagram.values())
                .array();
        if (key.isPresent()) {
            byte[] sealed = cipherFor(datagram.session()).seal(datagram.frame(), datagram.first(), prefix, body);
            return ByteBuffer.allocate(PREFIX_BYTES + sealed.length)
                    .put(prefix)
                    .put(sealed)
                    .array();
        }
        ByteBuffer out = ByteBuffer.allocate(PREFIX_BYTES + body.length + Integer.BYTES)
                .put(prefix)
                .put(body);
        return out.putInt(Checksum32.of(out.array(), out.position())).array();
    }

    Optional<Datagram> decode(byte[] bytes, Consumer<Rejection> rejected) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Optional<Rejection> wrongKind = checkKind(
                bytes.length < PREFIX_BYTES + BODY_HEADER_BYTES + Integer.BYTES || bytes.length > MAX_BYTES
                        ? 0
                        : in.getInt());
        if (wrongKind.isPresent()) {
            rejected.accept(wrongKind.get());
            return Optional.empty();
        }
        SessionId session = SessionId.read(in);
        int frame = in.getInt();
        int first = in.getInt();
        Optional<byte[]> body = key.isPresent()
                ? cipherFor(session)
                        .open(
                                frame,
                                first,
                                Arrays.copyOf(bytes, PREFIX_BYTES),
                                Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length))
                : Optional.of(Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length - Integer.BYTES))
                        .filter(any -> Checksum32.isValid(bytes));
        Optional<Datagram> datagram = body.flatMap(opened -> parse(session, frame, first, opened));
        if (datagram.isEmpty()) {
            rejected.accept(key.isPresent() && body.isEmpty() ? Rejection.WRONG_KEY : Rejection.DAMAGED);
        } else if (datagram.get().header().seedCheck() != seedCheck) {
            rejected.accept(Rejection.WRONG_SEED);
            return Optional.empty();
        }
        return datagram;
    }

    private Optional<Rejection> checkKind(int magic) {
        if (magic != PLAIN && magic != SEALED) {
            return Optional.of(Rejection.FOREIGN);
        }
        return Optional.of(magic == SEALED ? Rejection.NO_KEY : Rejection.NOT_SEALED)
                .filter(any -> (magic == SEALED) != key.isPresent());
    }

    private static Optional<Datagram> parse(SessionId session, int frame, int first, byte[] body) {
        if (body.length < BODY_HEADER_BYTES || frame < 0 || first < Datagram.END) {
            return Optional.empty();
        }
        StreamHeader header;
        try {
            header = StreamHeader.parse(body, "a datagram");
        } catch (BadInputException invalid) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(body).position(StreamHeader.BYTES);
        Datagram datagram = new Datagram(
                session,
                frame,
                first,
                header,
                in.getLong(),
                Math.max(1, in.getInt()),
                Arrays.copyOfRange(body, BODY_HEADER_BYTES, body.length));
        boolean fits = datagram.samples() > 0
                && datagram.values().length % header.channels() == 0
                && first <= header.samples() - datagram.samples();
        return Optional.of(datagram).filter(any -> fits || first == Datagram.END);
    }

    private SessionCipher cipherFor(SessionId session) {
        if (!lastCipher.containsKey(session)) {
            lastCipher = Map.of(session, key.orElseThrow().cipherFor(session));
        }
        return requireNonNull(lastCipher.get(session));
    }
}
