package org.reweave.media.picture;

/** What a tag of a {@link TiffDirectory} stands for: values, or another directory. */
sealed interface TiffEntry permits TiffEntry.Values, TiffDirectory {
    /** Values of one of TIFF's types, in little-endian order. */
    record Values(short type, byte[] bytes) implements TiffEntry {
        private static final short BYTE = 1;
        private static final short UNDEFINED = 7;

        static Values ofBytes(byte[] bytes) {
            return new Values(BYTE, bytes);
        }

        static Values opaque(byte[] bytes) {
            return new Values(UNDEFINED, bytes);
        }
    }
}
