using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>What a model's formulas show about it when they are tried.</summary>
internal sealed class ModelProperties
{
    // Two ways to compute one formula differ by rounding, which a change of frame magnifies a thousandfold or so.
    private const double Agreement = 1e-9;

    // A power of two, so that the shift adds little rounding of its own.
    private const double TrialShift = 0.125;

    // Irregular changes of origin and unit, small and large, so that no formula keeps its form by chance.
    private const double NearOrigin = -2.3;
    private const double FarOrigin = 170;
    private static readonly double[] TrialUnits = [3.7, 1.3e3, 1.7e-3];

    private readonly GuardedModel code;
    private readonly List<(double[] Parameters, double X, double LogDensity)> trials;

    public ModelProperties(GuardedModel code)
    {
        this.code = code;
        IsDiscrete = code.Call(nameof(IsDiscrete), code.Model, static model => model.IsDiscrete);
        trials =
        [
            .. from parameters in TrialValues.Parameters(code.Model)
            let p = GuardedModel.Constants(parameters)
            let support = code.SupportAt(p)
            from x in TrialValues.Points(support.Lower, support.Upper, IsDiscrete)
            select (parameters, x, code.LogDensity(x, p).Value),
        ];

        // Only a recording shows whether an end depends on the parameters at all.
        (Real Lower, Real Upper) ends = default;
        SumFormula.Record(1, code.Kinds.Length, 0, (x, p, _) => (ends = code.Support(p.ToArray())).Lower * 0);
        (LowerMoves, UpperMoves) = (!ends.Lower.IsConstant, !ends.Upper.IsConstant);
        if (IsDiscrete && (LowerMoves || UpperMoves || !IsRangeOfCounts(ends.Lower.Value, ends.Upper.Value)))
            throw code.Fault(
                "it is discrete, so its Support must run from a fixed whole number to another or to infinity."
            );
        RequireNumbers();
        SupportMinimum = LowerMoves ? double.NegativeInfinity : Included(ends.Lower.Value, Math.BitIncrement);
        SupportMaximum = UpperMoves ? double.PositiveInfinity : Included(ends.Upper.Value, Math.BitDecrement);
        LowerCarrier = LowerMoves ? Carrier(p => code.SupportAt(GuardedModel.Constants(p)).Lower) : -1;
        UpperCarrier = UpperMoves ? Carrier(p => code.SupportAt(GuardedModel.Constants(p)).Upper) : -1;

        HasSurvival = code.LogSurvival(trials[0].X, GuardedModel.Constants(trials[0].Parameters)) is not null;
        if (
            HasSurvival
            && trials.TrueForAll(t =>
                code.LogSurvival(t.X, GuardedModel.Constants(t.Parameters)) is not { Value: <= 0 }
            )
        )
            throw code.Fault($"its LogSurvival is NaN or positive wherever it was tried, as at {Place(trials[0])}.");
        HasMassAtInfinity = trials.Exists(t => code.MassAtInfinity(GuardedModel.Constants(t.Parameters)) != 0);
        if (HasMassAtInfinity && (!HasSurvival || UpperMoves || double.IsFinite(SupportMaximum)))
            throw code.Fault("it has a MassAtInfinity, so it needs a LogSurvival and a Support with no upper end.");
        Stretches = !IsDiscrete && StretchesWith(code.Kinds);
        Shifts =
            !IsDiscrete
            && code.Kinds.Contains(ParameterKind.Location)
            && KeepsForm(new(NearOrigin, 1), code.Kinds)
            && KeepsForm(new(FarOrigin, 1), code.Kinds);
    }

    public bool IsDiscrete { get; }

    public bool HasSurvival { get; }

    public bool HasMassAtInfinity { get; }

    /// <summary>Whether a change of units is undone by changing the parameters as their kinds say.</summary>
    public bool Stretches { get; }

    /// <summary>Whether a change of origin is.</summary>
    public bool Shifts { get; }

    public bool LowerMoves { get; }

    public bool UpperMoves { get; }

    /// <summary>The location parameter that carries the lower end of the support along with it, or −1.</summary>
    public int LowerCarrier { get; }

    /// <summary>The same for the upper end.</summary>
    public int UpperCarrier { get; }

    public double SupportMinimum { get; }

    public double SupportMaximum { get; }

    /// <summary>As much of a frame as leaves the family's form unchanged.</summary>
    public Frame Permit(double origin, double unit) => new(Shifts ? origin : 0, Stretches ? unit : 1);

    /// <summary>Whether the family would stretch if its parameters were of these kinds.</summary>
    public bool StretchesWith(ParameterKind[] kinds) => TrialUnits.All(unit => KeepsForm(new(0, unit), kinds));

    private static bool Agree(double a, double b) =>
        a == b || Math.Abs(a - b) <= Agreement * (1 + Math.Min(Math.Abs(a), Math.Abs(b)));

    private static bool IsRangeOfCounts(double lower, double upper) =>
        double.IsInteger(lower) && upper == Math.Floor(upper);

    private void RequireNumbers()
    {
        if (trials.Count == 0)
            throw code.Fault("its Support is empty or NaN wherever it was tried.");
        (double[] Parameters, double X, double LogDensity) first = trials[0];
        trials.RemoveAll(trial => !double.IsFinite(trial.LogDensity));
        if (trials.Count == 0)
            throw code.Fault(
                Invariant(
                    $"its LogDensity is not finite wherever it was tried: it is {first.LogDensity} at {Place(first)}."
                )
            );
    }

    private string Place((double[] Parameters, double X, double) trial) =>
        Invariant($"x = {trial.X:G6}, {code.Describe(trial.Parameters)}");

    // An end belongs to the support if the density there is always finite and positive.
    private double Included(double end, Func<double, double> inward) =>
        double.IsInfinity(end)
        || IsDiscrete
        || trials.TrueForAll(t => double.IsFinite(code.LogDensity(end, GuardedModel.Constants(t.Parameters)).Value))
            ? end
            : inward(end);

    private int Carrier(Func<double[], double> end) =>
        Enumerable
            .Range(0, code.Kinds.Length)
            .FirstOrDefault(
                i =>
                    code.Kinds[i] == ParameterKind.Location
                    && trials.TrueForAll(t =>
                        Agree(
                            end([.. t.Parameters.Select((p, j) => j == i ? p + TrialShift : p)]),
                            end(t.Parameters) + TrialShift
                        )
                    ),
                -1
            );

    private bool KeepsForm(Frame frame, ParameterKind[] kinds) =>
        trials.TrueForAll(trial =>
        {
            double Moved(double x) => frame.FromData(x, ParameterKind.Location);
            Real[] p = GuardedModel.Constants([
                .. trial.Parameters.Select((value, i) => frame.FromData(value, kinds[i])),
            ]);
            (double lower, double upper) = code.SupportAt(GuardedModel.Constants(trial.Parameters));
            (double movedLower, double movedUpper) = code.SupportAt(p);
            return Agree(Moved(lower), movedLower)
                && Agree(Moved(upper), movedUpper)
                && Agree(code.LogDensity(Moved(trial.X), p).Value - Math.Log(frame.Unit), trial.LogDensity);
        });
}
