package org.reweave.motion;

import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Scan;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Attachment;
import org.reweave.pipeline.Slot;

/** The pictures that follow one another in time: whole frames, or one field of interlaced frames. */
public enum PictureStructure {
    FRAME,
    TOP_FIELD,
    BOTTOM_FIELD;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Attachment<MaskedPicture> attachment =
            new Attachment<>(MaskedPicture.class, format -> new MaskedPicture(this));

    /** Fields must have whole rows of chroma each. */
    public static List<PictureStructure> of(VideoFormat format) {
        boolean fields = format.scan() != Scan.PROGRESSIVE
                && format.height() % (2 << format.layout().chromaShiftY()) == 0;
        return fields ? List.of(TOP_FIELD, BOTTOM_FIELD) : List.of(FRAME);
    }

    /** What the motion stage knows of this structure's picture in a slot. */
    public MaskedPicture in(Slot slot) {
        return slot.get(attachment);
    }

    /** The format of this structure's pictures. */
    public VideoFormat formatOf(VideoFormat frames) {
        return this == FRAME ? frames : frames.withSize(frames.width(), frames.height() / 2);
    }

    /** This structure's part of a frame, sharing its samples. */
    public Frame pictureOf(Frame frame) {
        return this == FRAME ? frame : frame.field(parity());
    }

    Mask holeOf(Mask whole, Mask spare) {
        return this == FRAME ? whole : spare.field(whole, parity());
    }

    private int parity() {
        return this == TOP_FIELD ? 0 : 1;
    }
}
