package org.reweave.compute;

import org.jspecify.annotations.Nullable;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;

/** A device's failure. See {@link ComputeDevice#attempt}. */
public final class DeviceException extends RunFailedException {
    private static final long serialVersionUID = 1;

    private final String reason;

    public DeviceException(String reason, @Nullable Throwable cause) {
        super(reason + "; use " + Setting.DEVICE.of("cpu"));
        this.reason = reason;
        initCause(cause);
    }

    /** What failed, without advice. */
    public String reason() {
        return reason;
    }
}
