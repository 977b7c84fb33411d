package org.driftless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.driftless.api.Clock;
import org.driftless.api.Text;
import org.driftless.cli.calibrate.BlankCommand;
import org.driftless.cli.calibrate.Evaluate;
import org.driftless.cli.calibrate.FitCommand;
import org.driftless.cli.calibrate.Inspect;
import org.driftless.cli.calibrate.PlanCommand;
import org.driftless.cli.calibrate.Predict;
import org.driftless.cli.calibrate.Simulate;
import org.driftless.cli.calibrate.Validate;
import org.driftless.cli.common.Services;
import org.driftless.cli.common.Subcommand;
import org.driftless.cli.demo.Demo;
import org.driftless.cli.home.BackupCommand;
import org.driftless.cli.home.Check;
import org.driftless.cli.home.Init;
import org.driftless.cli.home.LogCommand;
import org.driftless.cli.home.Operate;
import org.driftless.cli.home.ProbeCommands;
import org.driftless.cli.home.RecordCommand;
import org.driftless.cli.home.RunCommand;
import org.driftless.cli.home.StatusCommand;
import org.driftless.cli.plugins.AdaptersCommand;
import org.driftless.cli.plugins.BundlesCommand;
import org.driftless.cli.plugins.NewCommand;
import org.driftless.cli.release.Pack;
import org.driftless.cli.release.Signing;
import org.driftless.cli.replay.Replay;
import org.driftless.cli.replay.TestCommand;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry that the launcher calls. Exit status: 0 done, 1 failed, 2 wrong usage. */
@Component
public final class Cli implements ToIntFunction<List<String>> {
    /** Commands that belong together, in the order in which they are needed. */
    private record Job(String title, List<Class<? extends Subcommand>> commands) {}

    private static final List<Job> JOBS = List.of(
            new Job("Try it", List.of(Demo.class, Simulate.class)),
            new Job("Test a machine", List.of(PlanCommand.class, RecordCommand.class, Inspect.class, Evaluate.class)),
            new Job(
                    "Make a model",
                    List.of(FitCommand.class, BlankCommand.class, Predict.class, Validate.class, Replay.class)),
            new Job(
                    "Release it",
                    List.of(Pack.class, Signing.Keygen.class, Signing.Sign.class, Signing.TrustCommand.class)),
            new Job(
                    "Run a machine",
                    List.of(
                            Init.class,
                            Check.class,
                            TestCommand.class,
                            RunCommand.class,
                            StatusCommand.class,
                            Operate.SetMode.class,
                            Operate.SetReference.class,
                            Operate.Accept.class,
                            LogCommand.class,
                            BackupCommand.class)),
            new Job(
                    "Update it in the field",
                    List.of(
                            Operate.Deploy.class,
                            Operate.Rollback.class,
                            Operate.Remove.class,
                            Operate.Gain.class,
                            Operate.History.class)),
            new Job(
                    "Learn from probes",
                    List.of(
                            ProbeCommands.Probe.class,
                            ProbeCommands.Datum.class,
                            ProbeCommands.Forget.class,
                            ProbeCommands.Export.class)),
            new Job("Write plug-ins", List.of(NewCommand.class, AdaptersCommand.class, BundlesCommand.class)));

    static {
        // No option has such a type, and looking up their converters would slow every launch.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    private final BundleContext context;

    @Activate
    public Cli(BundleContext context) {
        this.context = context;
    }

    @Command(
            name = "driftless",
            mixinStandardHelpOptions = true,
            synopsisSubcommandLabel = "COMMAND",
            description = "Thermal error compensation for CNC machine tools.",
            footer =
                    "%nEvery command takes --help, and --plugin FILE.jar to load a further bundle.%nStart with: driftless demo")
    static final class Root {}

    /** Reading every command's options takes a noticeable time, so only the one that was asked for is read. */
    public static CommandLine commands(List<String> args) {
        List<Class<? extends Subcommand>> all =
                JOBS.stream().flatMap(job -> job.commands.stream()).toList();
        List<Class<? extends Subcommand>> asked = all.stream()
                .filter(command ->
                        args.indexOf(command.getAnnotation(Command.class).name()) == 0)
                .toList();
        CommandLine line = new CommandLine(new Root());
        line.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
        line.getHelpSectionMap()
                .put(
                        CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
                        help -> JOBS.stream().map(job -> list(job, help)).collect(Collectors.joining()));
        (asked.isEmpty() ? all : asked).forEach(line::addSubcommand);
        return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static String list(Job job, CommandLine.Help help) {
        Map<String, String> rows = new LinkedHashMap<>();
        job.commands.stream()
                .map(command -> command.getAnnotation(Command.class))
                .forEach(command -> rows.put(Text.format("%-9s", command.name()), command.description()[0]));
        return Text.format("%n%s:%n%s", job.title, help.createTextTable(rows));
    }

    @Override
    public int applyAsInt(List<String> args) {
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        return run(args, Path.of(""), out, err);
    }

    /** For a program that has the framework inside it. */
    public int run(List<String> args, Path folder, PrintWriter out, PrintWriter err) {
        return execute(args, new Services(context, Clock.SYSTEM, Optional.empty()), folder, out, err);
    }

    /** Runs a command whose paths count from a folder. */
    public static int execute(List<String> args, Services services, Path folder, PrintWriter out, PrintWriter err) {
        CommandLine line = commands(args).registerConverter(Path.class, folder::resolve);
        String version = "driftless " + services.context().getBundle().getVersion();
        line.getCommandSpec().version(version);
        line.getSubcommands().values().forEach(command -> {
            command.getCommandSpec()
                    .mixinStandardHelpOptions(
                            !command.getCommandSpec().optionsMap().containsKey("--version"))
                    .version(version)
                    .usageMessage()
                    .sortOptions(false)
                    .width(100);
            command.<Subcommand>getCommand().connect(services, out, err);
        });
        int status = line.setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((wrong, all) -> {
                    err.println("driftless: " + Text.printable(String.valueOf(wrong.getMessage())));
                    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
                    err.println(
                            "See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return 2;
                })
                .execute(args.toArray(String[]::new));
        out.flush();
        return status;
    }
}
