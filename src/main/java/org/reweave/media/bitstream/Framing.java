package org.reweave.media.bitstream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How a packet parts its NAL units.
 *
 * @param lengthBytes the size of the length before each, as in MP4; or 0 for the start codes of Annex B
 */
public record Framing(int lengthBytes) {
    public static final Framing ANNEX_B = new Framing(0);

    private static final int START_CODE_BYTES = 3;

    /** The units share the packet's bytes. */
    public List<NalUnit> split(byte[] packet) {
        return lengthBytes == 0 ? splitAtStartCodes(packet) : splitByLengths(ByteBuffer.wrap(packet));
    }

    private List<NalUnit> splitByLengths(ByteBuffer packet) {
        List<NalUnit> units = new ArrayList<>();
        while (packet.hasRemaining()) {
            units.add(next(packet));
        }
        units.removeIf(unit -> unit.size() == 0);
        return units;
    }

    /** Reads a length, and the unit that it stands before. */
    NalUnit next(ByteBuffer from) {
        if (from.remaining() < lengthBytes) {
            throw new MalformedUnitException();
        }
        long length = 0;
        for (int i = 0; i < lengthBytes; i++) {
            length = length << Byte.SIZE | (from.get() & 0xFF);
        }
        if (length > from.remaining()) {
            throw new MalformedUnitException();
        }
        int start = from.position();
        return new NalUnit(from.position(start + (int) length).slice(start, (int) length));
    }

    private static List<NalUnit> splitAtStartCodes(byte[] packet) {
        List<NalUnit> units = new ArrayList<>();
        for (int code = startCodeFrom(packet, 0); code < packet.length; ) {
            int start = code + START_CODE_BYTES;
            code = startCodeFrom(packet, start);
            int end = code;
            while (end > start && packet[end - 1] == 0) {
                end--;
            }
            if (end > start) {
                units.add(
                        new NalUnit(ByteBuffer.wrap(packet, start, end - start).slice()));
            }
        }
        return units;
    }

    private static int startCodeFrom(byte[] packet, int from) {
        for (int at = from; at + 2 < packet.length; at += (packet[at + 2] & 0xFE) == 0 ? 1 : START_CODE_BYTES) {
            if (packet[at + 2] == 1 && packet[at + 1] == 0 && packet[at] == 0) {
                return at;
            }
        }
        return packet.length;
    }

    /** Every muxer takes this form, and turns it into its own. */
    public static byte[] toAnnexB(List<NalUnit> units) {
        ByteBuffer packet = ByteBuffer.allocate(
                units.stream().mapToInt(unit -> Integer.BYTES + unit.size()).sum());
        units.forEach(unit -> packet.putInt(1).put(unit.bytes().duplicate()));
        return packet.array();
    }
}
