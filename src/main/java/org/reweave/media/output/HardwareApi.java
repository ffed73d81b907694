package org.reweave.media.output;

import java.util.Optional;

/** The ways in which FFmpeg reaches encoding hardware. */
enum HardwareApi {
    NVENC,
    QSV,
    VAAPI,
    D3D12,
    VULKAN,
    VIDEOTOOLBOX,
    /** FFmpeg refuses constant quality on a Mac with an Intel processor. */
    VIDEOTOOLBOX_ON_INTEL,
    MEDIA_FOUNDATION,
    /** V4L2 and OpenMAX, which can be asked for nothing but a bit rate. */
    BITRATE_ONLY;

    /** By an encoder's name, on a processor that is named as in {@code os.arch}. */
    static Optional<HardwareApi> of(String encoder, String processor) {
        return switch (encoder.substring(encoder.lastIndexOf('_') + 1)) {
            case "nvenc" -> Optional.of(NVENC);
            case "qsv" -> Optional.of(QSV);
            case "vaapi" -> Optional.of(VAAPI);
            case "d3d12va" -> Optional.of(D3D12);
            case "vulkan" -> Optional.of(VULKAN);
            case "videotoolbox" -> Optional.of(processor.equals("aarch64") ? VIDEOTOOLBOX : VIDEOTOOLBOX_ON_INTEL);
            case "mf" -> Optional.of(MEDIA_FOUNDATION);
            case "v4l2m2m", "omx" -> Optional.of(BITRATE_ONLY);
            default -> Optional.empty();
        };
    }

    /** Whether its encoders take frames only in the device's memory. */
    boolean needsUpload() {
        return this == VAAPI || this == D3D12 || this == VULKAN;
    }
}
