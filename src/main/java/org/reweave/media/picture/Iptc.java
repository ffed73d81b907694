package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;

/** The datasets of IPTC's Information Interchange Model, less those that hold a picture. */
public record Iptc(byte[] bytes) {
    private static final byte MARKER = 0x1C;
    private static final int APPLICATION_RECORD = 2;

    /** Records 7 to 9 carry the picture itself, and describe that copy. */
    private static final int FIRST_OBJECT_RECORD = 7;

    private static final int RASTERISED_CAPTION = 125;
    private static final int PREVIEW_FORMAT = 200;
    private static final int PREVIEW_DATA = 202;

    /** In a length, this bit says that the rest counts the bytes of the true length. */
    private static final int EXTENDED = 0x8000;

    static Optional<Iptc> of(byte[] datasets) {
        ByteBuffer in = ByteBuffer.wrap(datasets);
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        int at = 0;
        while (at < datasets.length && datasets[at] == MARKER) {
            long length = in.getChar(at + 3);
            int head = 5;
            if (length >= EXTENDED) {
                int digits = Objects.checkIndex((int) length - EXTENDED, Integer.BYTES + 1);
                length = 0;
                for (int i = 0; i < digits; i++) {
                    length = length << 8 | (datasets[at + head++] & 0xFF);
                }
            }
            byte[] dataset = Bytes.part(datasets, at, head + length);
            if (!isPicture(dataset[1] & 0xFF, dataset[2] & 0xFF)) {
                kept.writeBytes(dataset);
            }
            at += dataset.length;
        }
        Bytes.require(Bytes.isPadding(datasets, at));
        return kept.size() == 0 ? Optional.empty() : Optional.of(new Iptc(kept.toByteArray()));
    }

    private static boolean isPicture(int record, int dataset) {
        return record == APPLICATION_RECORD
                ? dataset == RASTERISED_CAPTION || (dataset >= PREVIEW_FORMAT && dataset <= PREVIEW_DATA)
                : record >= FIRST_OBJECT_RECORD && record <= FIRST_OBJECT_RECORD + 2;
    }
}
