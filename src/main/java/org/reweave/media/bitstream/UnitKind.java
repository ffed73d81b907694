package org.reweave.media.bitstream;

/** What a NAL unit is, as far as cutting a stream goes. */
public enum UnitKind {
    VPS,
    SPS,
    PPS,
    IDR_SLICE,
    /** Of HEVC's other key frames, CRA and BLA, whose leading pictures may need pictures before them. */
    OPEN_KEY_SLICE,
    SLICE,
    DELIMITER,
    /** Of another layer or view, or of an extension such as Dolby Vision. */
    EXTENSION,
    OTHER;

    public boolean isParameterSet() {
        return this == VPS || this == SPS || this == PPS;
    }
}
