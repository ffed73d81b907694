package org.example;

import java.nio.file.Path;
import org.reweave.Report;
import org.reweave.Reweave;
import org.reweave.ReweaveException;

/** Removes a logo and a balloon from one of the demo's clips. */
public final class RestoreFile {
    private RestoreFile() {}

    public static void main(String[] args) throws ReweaveException, InterruptedException {
        Report report = Reweave.remove(Path.of("../demo-videos/town.mp4"))
                .mask(Path.of("../demo-videos/town.masks.mkv"))
                .output(Path.of("target/town.mp4"))
                .overwrite()
                .run();
        System.out.println("wrote " + report.frames() + " frames to target/town.mp4, on " + report.device());
    }
}
