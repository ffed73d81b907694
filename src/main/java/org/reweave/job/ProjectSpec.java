package org.reweave.job;

import java.nio.file.Path;
import java.util.List;
import org.reweave.io.OutputPolicy;
import org.reweave.project.Project;
import org.reweave.project.ProjectReader;

/** Where a job's project comes from. Its text names it in a message. */
public sealed interface ProjectSpec {
    /** Also protects the files that it comes from. */
    Project read(OutputPolicy policy);

    record Stored(Path file) implements ProjectSpec {
        @Override
        public Project read(OutputPolicy policy) {
            ProjectReader reader = new ProjectReader(file);
            Project project = reader.read();
            policy.protect(reader.files());
            return project;
        }

        @Override
        public String toString() {
            return "the project " + file;
        }
    }

    /** One that is being edited, and the files that it was read from or saved to. */
    record Held(Project project, List<Path> files) implements ProjectSpec {
        @Override
        public Project read(OutputPolicy policy) {
            policy.protect(files);
            return project;
        }

        @Override
        public String toString() {
            return "the project";
        }
    }
}
