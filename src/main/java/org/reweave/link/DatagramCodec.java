package org.reweave.link;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.sparse.Mixer;

/** Turns datagrams into bytes and back, with a checksum or under a key. It is owned by one thread. */
final class DatagramCodec {
    /** What is left of the smallest IPv6 MTU, 1280, after the headers of IP and UDP. */
    static final int LONGEST = 1232;

    private static final int PLAIN = 0x52574430;
    private static final int SEALED = 0x52574431;
    private static final int LABEL_BYTES = Integer.BYTES + SessionId.BYTES + 2 * Integer.BYTES;
    private static final int BEFORE_VALUES = StreamHeader.BYTES + Long.BYTES + Integer.BYTES;

    private final Optional<LinkKey> key;
    private final int seedCheck;
    private Map<SessionId, SessionCipher> lastCipher = Map.of();

    /** Why bytes are not a datagram of this stream, with what a user could do about it. */
    enum Refusal {
        FOREIGN(""),
        DAMAGED(""),
        WRONG_SEED("wrong seed; give the " + Setting.SEED + " that they are sent with"),
        WRONG_KEY("wrong key; give the " + Setting.KEY_FILE + " that they are sent with"),
        NO_KEY("they are encrypted; give their " + Setting.KEY_FILE),
        NOT_SEALED("they are not encrypted; give the sender the " + Setting.KEY_FILE + " too");

        final String advice;

        Refusal(String advice) {
            this.advice = advice;
        }
    }

    DatagramCodec(Credentials credentials) {
        key = credentials.key();
        seedCheck = Mixer.seedCheck(credentials.seed());
    }

    /** The most samples that fit in one datagram, sealed or not. */
    static int mostSamples(int channels) {
        return (LONGEST - LABEL_BYTES - BEFORE_VALUES - SessionCipher.TAG_BYTES) / channels;
    }

    byte[] encode(Datagram datagram) {
        byte[] label = ByteBuffer.allocate(LABEL_BYTES)
                .putInt(key.isPresent() ? SEALED : PLAIN)
                .put(datagram.session().toBytes())
                .putInt(datagram.frame())
                .putInt(datagram.first())
                .array();
        byte[] body = ByteBuffer.allocate(BEFORE_VALUES + datagram.values().length)
                .put(datagram.header().toBytes())
                .putLong(datagram.time())
                .putInt(datagram.duration())
                .put(datagram.values())
                .array();
        if (key.isPresent()) {
            byte[] sealed = cipherFor(datagram.session()).seal(datagram.frame(), datagram.first(), label, body);
            return ByteBuffer.allocate(LABEL_BYTES + sealed.length)
                    .put(label)
                    .put(sealed)
                    .array();
        }
        ByteBuffer out = ByteBuffer.allocate(LABEL_BYTES + body.length + Integer.BYTES)
                .put(label)
                .put(body);
        return out.putInt(Checksum32.of(out.array(), out.position())).array();
    }

    Optional<Datagram> decode(byte[] bytes, Consumer<Refusal> refused) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Optional<Refusal> wrongKind = checkKind(
                bytes.length < LABEL_BYTES + BEFORE_VALUES + Integer.BYTES || bytes.length > LONGEST ? 0 : in.getInt());
        if (wrongKind.isPresent()) {
            refused.accept(wrongKind.get());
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
                                Arrays.copyOf(bytes, LABEL_BYTES),
                                Arrays.copyOfRange(bytes, LABEL_BYTES, bytes.length))
                : Optional.of(Arrays.copyOfRange(bytes, LABEL_BYTES, bytes.length - Integer.BYTES))
                        .filter(any -> Checksum32.ends(bytes));
        Optional<Datagram> datagram = body.flatMap(opened -> parse(session, frame, first, opened));
        if (datagram.isEmpty()) {
            refused.accept(key.isPresent() && body.isEmpty() ? Refusal.WRONG_KEY : Refusal.DAMAGED);
        } else if (datagram.get().header().seedCheck() != seedCheck) {
            refused.accept(Refusal.WRONG_SEED);
            return Optional.empty();
        }
        return datagram;
    }

    private Optional<Refusal> checkKind(int magic) {
        if (magic != PLAIN && magic != SEALED) {
            return Optional.of(Refusal.FOREIGN);
        }
        return Optional.of(magic == SEALED ? Refusal.NO_KEY : Refusal.NOT_SEALED)
                .filter(any -> (magic == SEALED) != key.isPresent());
    }

    private static Optional<Datagram> parse(SessionId session, int frame, int first, byte[] body) {
        if (body.length < BEFORE_VALUES || frame < 0 || first < Datagram.END) {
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
                Arrays.copyOfRange(body, BEFORE_VALUES, body.length));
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
