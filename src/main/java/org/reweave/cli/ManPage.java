package org.reweave.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The manual page, in roff, from the same descriptions as {@code --help}. */
final class ManPage {
    private static final String ENVIRONMENT = """
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The Java to use, version 17 or later. The default is the one on the PATH.
            .TP
            .B REWEAVE_JAVA_OPTS
            More options for the JVM, such as \\-Xmx8g.
            .TP
            .B REWEAVE_CACHE
            Where the class archive, built OpenCL programs and the times of devices are kept.
            The default is \\(ti/.cache/reweave.
            The first job makes the archive in the background; reweave \\-\\-archive\\-classes makes it at once.
            """;

    private final StringBuilder page = new StringBuilder();

    private ManPage() {}

    static String of(CommandSpec program) {
        ManPage manual = new ManPage();
        manual.page.append(".TH REWEAVE 1\n.nh\n.ad l\n.SH NAME\nreweave \\- restore video and streams\n");
        manual.addCommand("DESCRIPTION", program, "COMMAND [OPTIONS]");
        program.subcommands().forEach((name, line) -> {
            CommandSpec command = line.getCommandSpec();
            String operands = command.positionalParameters().stream()
                    .map(operand -> operand.paramLabel() + (operand.isMultiValue() ? "... " : " "))
                    .collect(Collectors.joining());
            manual.addCommand(name.toUpperCase(Locale.ROOT), command, operands + "[OPTIONS]");
        });
        return manual.page + ENVIRONMENT;
    }

    private void addCommand(String heading, CommandSpec command, String operands) {
        page.append(".SH ")
                .append(heading)
                .append("\n.B ")
                .append(command.qualifiedName())
                .append('\n');
        addText(operands);
        page.append(".PP\n");
        addText(command.usageMessage().description());
        command.positionalParameters().forEach(operand -> addEntry(operand.paramLabel(), operand));
        for (OptionSpec option : optionsOf(command)) {
            String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
            addEntry(String.join(", ", option.names()) + value, option);
        }
        page.append(".PP\n.nf\n");
        addText(Stream.of(command.usageMessage().footer())
                .dropWhile(String::isEmpty)
                .toArray(String[]::new));
        page.append(".fi\n");
    }

    private static List<OptionSpec> optionsOf(CommandSpec command) {
        return command.options().stream()
                .filter(option -> !option.hidden() && !option.inherited())
                .sorted(Comparator.comparingInt(OptionSpec::order))
                .toList();
    }

    private void addEntry(String term, ArgSpec argument) {
        page.append(".TP\n.B\n");
        addText(term);
        addText(argument.description());
    }

    /** picocli's texts are format strings. A line that starts with a dot or a quote would be a request to roff. */
    private void addText(String... lines) {
        for (String line : lines) {
            String text = line.replace("%%", "%").replace("\\", "\\e").replace("-", "\\-");
            page.append("\\&").append(text).append('\n');
        }
    }
}
