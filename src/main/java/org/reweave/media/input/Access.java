package org.reweave.media.input;

import org.reweave.fault.Notices;
import org.reweave.fault.Warnings;
import org.reweave.media.capture.CameraRequest;
import org.reweave.media.tls.Tls;

/** What the user said about how to reach an input. */
public record Access(CameraRequest camera, InputOptions options, Tls tls, Notices notices) {
    static Access plain(Warnings warnings) {
        return new Access(CameraRequest.ANY, InputOptions.NONE, Tls.usual(warnings), unheeded -> {});
    }
}
