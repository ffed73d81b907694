package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP9;

import java.util.Optional;

/**
 * The CRF of a codec's software encoder, so that a number means about the same on hardware.
 *
 * @param worst the highest CRF
 * @param transparent the CRF at which the eye finds no loss
 * @param coarsest the highest quantiser index in the codec's bitstream
 */
record CrfScale(int worst, int transparent, int coarsest) {
    static Optional<CrfScale> of(int codec) {
        return switch (codec) {
            case AV_CODEC_ID_H264, AV_CODEC_ID_HEVC -> Optional.of(new CrfScale(51, 18, 51));
            case AV_CODEC_ID_VP8 -> Optional.of(new CrfScale(63, 8, 127));
            case AV_CODEC_ID_VP9 -> Optional.of(new CrfScale(63, 20, 255));
            case AV_CODEC_ID_AV1 -> Optional.of(new CrfScale(63, 22, 255));
            default -> Optional.empty();
        };
    }

    /** A CRF on a scale from 1 to another highest value. FFmpeg takes 0 for "not set". */
    int rescaled(double crf, int highest) {
        return (int) Math.max(1, Math.round(crf * highest / worst));
    }

    int quantiser(double crf) {
        return rescaled(crf, coarsest);
    }

    /** From 1 to 100, where higher is better. */
    int percent(double crf) {
        return rescaled(worst - crf, 100);
    }
}
