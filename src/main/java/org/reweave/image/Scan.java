package org.reweave.image;

/** Whether a frame is one picture, or two fields taken at different moments. */
public enum Scan {
    PROGRESSIVE,
    TOP_FIELD_FIRST,
    BOTTOM_FIELD_FIRST
}
