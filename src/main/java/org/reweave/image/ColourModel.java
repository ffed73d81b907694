package org.reweave.image;

/** What a picture's planes mean. Planes come in the order of the name, with alpha last. */
public enum ColourModel {
    GREY(1),
    YUV(3),
    RGB(3);

    private final int channels;

    ColourModel(int channels) {
        this.channels = channels;
    }

    public int channels() {
        return channels;
    }
}
