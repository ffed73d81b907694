package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

/** An input or a connection that cannot be opened, with FFmpeg's code for why. Another try may do better. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    private final int code;

    public Refusal(String reason, int code) {
        super(reason);
        this.code = code;
    }

    public static Refusal of(int code) {
        return new Refusal(
                code == AVERROR_INVALIDDATA ? "it is not a video or picture, or it is damaged" : Ffmpeg.describe(code),
                code);
    }

    public int code() {
        return code;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
