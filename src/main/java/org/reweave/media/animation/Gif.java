package org.reweave.media.animation;

/** The numbers by which a GIF names its blocks and flags. */
final class Gif {
    static final int EXTENSION = 0x21;
    static final int IMAGE = 0x2C;
    static final int TRAILER = 0x3B;
    static final int GRAPHIC_CONTROL = 0xF9;
    static final int HAS_PALETTE = 0x80;
    static final int LONGEST_SUB_BLOCK = 255;

    /** The extension that gives the number of repeats, up to that number. */
    static final String LOOP = "!\377\013NETSCAPE2.0\003\001";

    private Gif() {}
}
