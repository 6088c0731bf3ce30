using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>Every call into an author's code, so that whatever it throws names the model and the member.</summary>
internal sealed class GuardedModel(DistributionModel model)
{
    public DistributionModel Model => model;

    /// <summary>
    /// The kinds as the search sees them: a number with one bound is like a positive one, and with two like a share.
    /// </summary>
    public ParameterKind[] Kinds { get; } =
    [
        .. model.Parameters.Select(parameter =>
            (parameter.Kind, ParameterRange.Of(parameter)) switch
            {
                (ParameterKind.Real, (> double.NegativeInfinity, < double.PositiveInfinity)) =>
                    ParameterKind.Probability,
                (ParameterKind.Real, { IsBounded: true }) => ParameterKind.Positive,
                _ => parameter.Kind,
            }
        ),
    ];

    public ParameterRange[] Ranges { get; } = [.. model.Parameters.Select(ParameterRange.Of)];

    /// <summary>Whether the author overrides Relabel or WhySpike. Other models' fits pay nothing for those.</summary>
    public bool JudgesPoints { get; } =
        Overrides((Func<ReadOnlySpan<double>, double[]?>)model.Relabel)
        || Overrides((Func<ReadOnlySpan<double>, Sample, string?>)model.WhySpike);

    public static Real[] Constants(ReadOnlySpan<double> values)
    {
        var constants = new Real[values.Length];
        for (int i = 0; i < constants.Length; i++)
            constants[i] = values[i];
        return constants;
    }

    public Real LogDensity(Real x, Real[] p) =>
        Call(nameof(LogDensity), (model, x, p), static a => a.model.LogDensity(a.x, a.p));

    public Real? LogSurvival(Real x, Real[] p) =>
        Call(nameof(LogSurvival), (model, x, p), static a => a.model.LogSurvival(a.x, a.p));

    public double? Quantile(double probability, Real[] constants) =>
        Call(nameof(model.QuantileFunction), (model, probability, constants), static a =>
            a.model.QuantileFunction(a.probability, a.constants)
        )?.Value;

    public double MassAtInfinity(Real[] constants) =>
        Call(nameof(MassAtInfinity), (model, constants), static a => a.model.MassAtInfinity(a.constants)).Value;

    public (Real Lower, Real Upper) Support(Real[] p) =>
        Call(nameof(Support), (model, p), static a => a.model.Support(a.p));

    public (double Lower, double Upper) SupportAt(Real[] constants)
    {
        (Real lower, Real upper) = Support(constants);
        return (lower.Value, upper.Value);
    }

    public double[]? Start(SampleSummary summary) =>
        Call(nameof(Start), summary, model.Start) is { } start ? Counted(nameof(Start), start) : null;

    public IEnumerable<double[]> FurtherStarts(Sample sample) =>
        Call(nameof(FurtherStarts), (model, sample), static a => a.model.FurtherStarts(a.sample).ToArray())
            .Select(start => Counted(nameof(FurtherStarts), start));

    public double[]? Relabel(double[] p) =>
        Call(nameof(Relabel), (model, p), static a => a.model.Relabel(a.p)) is { } other
            ? Counted(nameof(Relabel), other)
            : null;

    public string? WhySpike(double[] p, Sample sample) =>
        Call(nameof(WhySpike), (model, p, sample), static a => a.model.WhySpike(a.p, a.sample));

    public double[] Embed(Func<ReadOnlySpan<double>, double[]> map, double[] simpler) =>
        Counted("map from the simpler model", Call("map from the simpler model", simpler, p => map(p)));

    /// <summary>The parameters measured in another frame.</summary>
    public double[] InFrame(Frame frame, double[] parameters) =>
        [.. parameters.Select((value, i) => frame.FromData(value, Kinds[i]))];

    public string Describe(IEnumerable<double> parameters) =>
        string.Join(", ", parameters.Select((value, i) => Invariant($"{model.Parameters[i].Name} = {value:G6}")));

    public PluginException Fault(string cause) => Declarations.Fault(model, cause);

    public TResult Call<TArgument, TResult>(string member, TArgument argument, Func<TArgument, TResult> code)
    {
        try
        {
            return code(argument);
        }
        catch (Exception thrown) when (thrown is not PluginException)
        {
            throw Declarations.Fault(model, $"its {member} threw {HostVersion.Describe(thrown)}", thrown);
        }
    }

    private static bool Overrides(Delegate member) => member.Method.DeclaringType != typeof(DistributionModel);

    private double[] Counted(string member, double[]? values) =>
        values?.Length == Kinds.Length
            ? values
            : throw Fault(Invariant($"its {member} gives {values?.Length ?? 0} values for {Kinds.Length} parameters."));
}
