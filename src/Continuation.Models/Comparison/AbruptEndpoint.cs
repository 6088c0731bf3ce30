using Continuation.Likelihood;

namespace Continuation.Models.Comparison;

/// <summary>
/// Finds the endpoints that flatter a likelihood. Where the density does not fall to 0, an estimated endpoint gains by
/// closing in on the data, whether those are exact, rounded or grouped.
/// </summary>
internal static class AbruptEndpoint
{
    // An endpoint this close to an observation, relative to its size, differs from it by a few roundings.
    private const double EndpointRounding = 1e-15;

    // A wider gap is still a touch if it is below this share of the range and holds less than this many expected units.
    private const double NarrowGap = 1e-9;
    private const double NegligibleUnits = 1e-4;

    // The density is read between these shares of the way from the endpoint to the median.
    private const double NearestShare = 1e-10;
    private const double FarthestShare = 1e-4;

    // The nearest distance is at least this share of the endpoint's size, so that it keeps four digits.
    private const double LeastDistance = 1e-12;

    // A density that falls as a smaller power of the distance than this is level, but for those errors.
    private const double LeastPower = 1e-3;

    // A lognormal's power grows for ever towards its endpoint: by equal steps, of at least this size for σ below 20.
    private const double LeastGrowth = 0.01;
    private const double SteadyGrowth = 0.9;

    // A parameter is tried this share lower. A fixed endpoint stays put to a tiny share of the way to the median.
    private const double Move = 1e-3;
    private const double SamePlace = 1e-6;

    /// <summary>Whether an endpoint of the estimate is on an observation, whether estimated or known.</summary>
    public static bool Touches(FitResult fit) => Touches(fit, -1) || Touches(fit, 1);

    /// <summary>Why an estimated endpoint flatters the fit, as a sentence; null if none does.</summary>
    public static string? WhyFlattered(FitResult fit)
    {
        if (fit.Estimate!.Form is ZeroMassModel withZeros)
            return withZeros.RefitEndpoints(fit) is { Estimate: not null } positive ? WhyFlattered(positive) : null;
        Distribution fitted = fit.Estimate.Distribution;
        bool AtEstimatedEnd(Func<int, bool> test) =>
            (test(-1) && IsEstimated(fit, -1)) || (test(1) && IsEstimated(fit, 1));
        if (AtEstimatedEnd(side => Touches(fit, side)))
            return "An endpoint sits on an observation, which flatters the likelihood.";
        return AtEstimatedEnd(side => CanMove(fit.Estimate, side) && EndsAbruptly(fitted, side))
            ? "The density ends abruptly at an estimated endpoint, which flatters the likelihood."
            : null;
    }

    /// <summary>
    /// Whether the density stays positive up to the finite lower (−1) or upper (1) endpoint. At the endpoint itself
    /// rounding decides its value, so this reads the power of the distance by which it changes on the way there.
    /// </summary>
    public static bool EndsAbruptly(Distribution distribution, int side)
    {
        double end = End(distribution, side);
        double reach = Math.Abs(distribution.Median - end);
        double nearest = Math.Max(NearestShare * reach, LeastDistance * Math.Abs(end));
        double ratio = Math.Max(2, Math.Cbrt(FarthestShare * reach / nearest));
        double LogDensity(int step) => distribution.DensityLn(end - (side * nearest * Math.Pow(ratio, step)));
        double Power(int step) => (LogDensity(step + 1) - LogDensity(step)) / Math.Log(ratio);

        double growth = Power(0) - Power(1);
        bool keepsGrowing = growth > LeastGrowth && growth > SteadyGrowth * (Power(1) - Power(2));
        return Power(0) < LeastPower && !keepsGrowing;
    }

    private static double End(Distribution distribution, int side) =>
        side < 0 ? distribution.Minimum : distribution.Maximum;

    private static bool CanMove(Candidate estimate, int side) =>
        !estimate.Form.IsDiscrete
        && (
            side < 0
                ? estimate.Distribution.Minimum > estimate.Form.SupportMinimum
                : estimate.Distribution.Maximum < estimate.Form.SupportMaximum
        );

    // Whether a free parameter moves the endpoint, unless a convention's name for the endpoint itself is fixed.
    private static bool IsEstimated(FitResult fit, int side)
    {
        if (fit.Fixed.Count == 0)
            return true;
        Candidate estimate = fit.Estimate!;
        double end = End(estimate.Distribution, side);
        double reach = Math.Abs(estimate.Distribution.Median - end);
        bool IsEnd(double place) => Math.Abs(place - end) <= (SamePlace * reach) + (EndpointRounding * Math.Abs(end));
        IEnumerable<Parameter> locations = fit
            .Model.Conventions.SelectMany(convention => convention.IsFixable ? convention.Parameters : [])
            .Where(parameter => parameter.Kind == ParameterKind.Location);
        if (locations.Any(location => fit.Fixed.TryGetValue(location.Name, out double place) && IsEnd(place)))
            return false;

        bool MovesEnd(int index, Parameter parameter)
        {
            if (parameter.Kind == ParameterKind.Direction || fit.Fixed.ContainsKey(parameter.Name))
                return false;
            double[] moved = [.. estimate.Parameters.Values];
            moved[index] -= Move * (parameter.Kind == ParameterKind.Location ? reach : moved[index]);
            return !IsEnd(End(estimate.Form.CreateDistribution(moved), side));
        }

        return estimate.Form.Parameters.Index().Any(entry => MovesEnd(entry.Index, entry.Item));
    }

    // Within rounding of the extreme observation. A very skewed fit can come as close, but keeps mass in the gap.
    private static bool Touches(FitResult fit, int side)
    {
        Sample sample = fit.Sample;
        Distribution fitted = fit.Estimate!.Distribution;
        double observation = side < 0 ? sample.LowerEndpointLimit : sample.UpperEndpointLimit;
        double gap = Math.Abs(observation - End(fitted, side));
        double Tail() => side < 0 ? fitted.CumulativeDistribution(observation) : fitted.Survival(observation);
        return CanMove(fit.Estimate, side)
            && (
                gap <= EndpointRounding * Math.Abs(observation)
                || (gap <= NarrowGap * (sample.Maximum - sample.Minimum) && Tail() * sample.Count <= NegligibleUnits)
            );
    }
}
