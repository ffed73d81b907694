package org.reweave.cli;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.reweave.Preset;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for bash. picocli's own script mixes up the values of options that share a label. */
final class Completion {
    private static final String SCRIPT = """
            # Where nothing here fits, bash completes a file's name.
            _complete_reweave() {
              local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
              # bash makes a word of the sign in --option=value.
              if [ "$word" = = ]; then word=; fi
              if [ "$before" = = ]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi
              if [ "$COMP_CWORD" = 1 ]; then
                choices='%s --help --version'
              else
                case "${COMP_WORDS[1]} $before $word" in
            %s    esac
              fi
              COMPREPLY=($(compgen -W "$choices" -- "$word"))
            }
            complete -o default -F _complete_reweave reweave
            """;

    private Completion() {}

    static String of(CommandSpec program) {
        String cases = program.subcommands().values().stream()
                .flatMap(line -> casesOf(line.getCommandSpec()))
                .collect(Collectors.joining());
        return SCRIPT.formatted(String.join(" ", program.subcommands().keySet()), cases);
    }

    private static Stream<String> casesOf(CommandSpec command) {
        Stream<String> values = command.options().stream()
                .filter(option -> valuesOf(option).findAny().isPresent())
                .map(option -> caseOf("'" + command.name() + " " + option.longestName() + " '*", valuesOf(option)));
        Stream<String> names =
                command.options().stream().filter(option -> !option.hidden()).map(OptionSpec::longestName);
        return Stream.concat(values, Stream.of(caseOf("'" + command.name() + " '*' -'*", names)));
    }

    private static Stream<String> valuesOf(OptionSpec option) {
        return switch (option.longestName()) {
            case "--preset" -> Stream.of(Preset.values()).map(Preset::name);
            case "--device" -> Stream.of("auto", "cpu", "opencl");
            default ->
                Stream.ofNullable(option.completionCandidates())
                        .flatMap(values -> StreamSupport.stream(values.spliterator(), false));
        };
    }

    private static String caseOf(String pattern, Stream<String> choices) {
        return "      " + pattern + ") choices='"
                + choices.collect(Collectors.joining(" ")).toLowerCase(Locale.ROOT) + "' ;;\n";
    }
}
