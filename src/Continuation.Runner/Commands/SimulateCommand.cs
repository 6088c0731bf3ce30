using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models.Simulation;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary><c>simulate</c>: how a model's estimates behave on samples drawn from it.</summary>
internal sealed class SimulateCommand : Verb
{
    private readonly Option<string> model;
    private readonly Option<string[]> parameters;
    private readonly Option<string> size;
    private readonly Option<string> replicates;
    private readonly Option<string> seed;
    private readonly Option<string> censorBelow;
    private readonly Option<string> censorAbove;
    private readonly Option<string[]> fix;
    private readonly ModelFlags modelFlags;
    private readonly OutputFlags outputFlags;

    public SimulateCommand()
        : base("simulate", "Draw many samples from a model, fit each, and sum up the estimates.")
    {
        model = Flag("--model", "M", "The model to draw from and to fit.");
        parameters = Flags("--parameters", "name=value,...", "Its true parameters.");
        size = Flag("--n", "N", "The size of each sample.");
        replicates = Flag("--replicates", "R", "The number of samples. Default: 1000.");
        seed = Flag("--seed", "S", "The seed, which settles the result on any number of threads. Default: 1.");
        censorBelow = Flag("--censor-below", "Q", "Censor the lowest share Q of each sample.");
        censorAbove = Flag("--censor-above", "Q", "Censor the highest share Q of each sample.");
        fix = Flags("--fix", "name=value", "Hold a parameter at a known value in each fit.");
        modelFlags = new(this);
        outputFlags = new(this, hasReport: false);
        model.Required = parameters.Required = size.Required = true;
    }

    public override string[] Examples =>
        [
            "simulate --model gev --parameters location=0,scale=1,shape=0.2 --n 30 --replicates 10000 --seed 1",
            "simulate --model weibull --parameters shape=2,scale=1000 --n 20 --censor-above 0.5",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal)
    {
        using Destination destination = outputFlags.Open(arguments, terminal, modelFlags.Plugins(arguments));
        ILikelihoodModel chosen = modelFlags.Load(arguments, terminal).Require(arguments.Text(model)!);
        double[] truth = InOrder(chosen, arguments.Assignments(parameters));
        int n = (int)arguments.Whole(size, 1, Simulator.MaximumSampleSize)!;
        int count = (int?)arguments.Whole(replicates, 1, int.MaxValue) ?? 1000;
        long start = arguments.Whole(seed, long.MinValue, long.MaxValue) ?? 1;
        var options = new SimulationOptions
        {
            CensorBelow = arguments.Number(censorBelow) ?? 0,
            CensorAbove = arguments.Number(censorAbove) ?? 0,
            Fixed = arguments.Assignments(fix),
            Threads = modelFlags.Threads(arguments),
            Cancellation = terminal.Cancellation,
        };
        NameLookup.RequireParameters([chosen], options.Fixed.Keys);

        SimulationResult result;
        using (ProgressLine? progress = terminal.ShowProgress("Simulating", count))
            result = UsageException.Check(() =>
                Simulator.Run(chosen, truth, n, count, start, options with { Progress = progress })
            );
        destination.Write(new SimulationAnswer(result, truth, n, start, options));
        destination.Commit();
        if (result.FirstFailure is not { } failure)
            return ExitCode.Answer;
        terminal.Error($"The numerics failed on some samples, first on replicate {failure + 1}.");
        return ExitCode.NumericsFailed;
    }

    private static double[] InOrder(ILikelihoodModel model, Dictionary<string, double> values)
    {
        string[] names = [.. model.Parameters.Select(parameter => parameter.Name)];
        if (values.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw model.FixableNames().Contains(unknown)
                ? new UsageException(
                    $"--parameters takes {model.Name}'s own parameters: {string.Join(", ", names)}. "
                        + $"'{unknown}' is derived from them, and only --fix takes it. "
                        + "See 'simulate' in docs/command-line.md to convert."
                )
                : Suggestion.Unknown($"{model.Name} parameter", unknown, names);
        }

        return
        [
            .. model.Parameters.Select(parameter =>
                values.Find(parameter.Name)
                ?? (
                    parameter.Kind == ParameterKind.Direction
                        ? 1
                        : throw new UsageException(
                            $"--parameters lacks {parameter.Name}. {model.Name} takes {string.Join(", ", names)}."
                        )
                )
            ),
        ];
    }
}
