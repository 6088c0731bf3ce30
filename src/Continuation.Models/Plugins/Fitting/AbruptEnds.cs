using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// The moving ends at which a plugin's density is finite and positive, so that the likelihood rises until they meet an
/// observation. Each gets a coordinate u, which puts it u² lengths beyond its limit and makes that an ordinary maximum
/// at u = 0. A location or a scale, the end's carrier, follows from u.
/// </summary>
internal sealed class AbruptEnds
{
    /// <summary>
    /// The gap at u = 0, in lengths. A formula may be 0·log 0 on the end itself, or round to beyond it.
    /// </summary>
    public const double LeastGap = 1e-11;

    // u = 0 is stationary whether or not it is the maximum, so nothing starts nearer than this.
    private const double LeastStart = 0.05;

    // An end is affine in its carriers if solving for them puts it in place to within rounding.
    private const double Rounding = 1e-9;

    private readonly GuardedModel code;
    private readonly bool shifts;

    public AbruptEnds(GuardedModel code, ModelProperties properties)
    {
        this.code = code;
        shifts = properties.Shifts;
        double[][] trials = [.. TrialValues.Parameters(code.Model)];
        int[] sides = [.. ((int[])[-1, 1]).Where(side => properties.Moves(side) && code.EndsAbruptly(trials, side))];
        int[] movers =
        [
            .. Enumerable
                .Range(0, code.Kinds.Length)
                .Where(i => code.Kinds[i] is ParameterKind.Location or ParameterKind.Scale)
                .OrderBy(i => code.Kinds[i] == ParameterKind.Scale),
        ];
        IEnumerable<int[]> choices = sides.Length switch
        {
            1 => movers.Select(i => (int[])[i]),
            2 => movers.SelectMany((i, rank) => movers.Skip(rank + 1).Select(j => (int[])[i, j])),
            _ => [],
        };
        Carriers = choices.FirstOrDefault(carriers => trials.All(trial => CanPlace(trial, sides, carriers))) ?? [];
        Sides = Carriers.Length > 0 ? sides : [];
    }

    /// <summary>The sides that end abruptly.</summary>
    public int[] Sides { get; }

    /// <summary>For each of those, the parameter whose coordinate is its u.</summary>
    public int[] Carriers { get; }

    /// <summary>Sets the carriers from their coordinates and the other parameters.</summary>
    public void Apply(Real[] parameters, ReadOnlySpan<Real> point, EndpointLimits<Real> sample)
    {
        var places = new Real[Sides.Length];
        for (int k = 0; k < places.Length; k++)
        {
            Real limit = Sides[k] < 0 ? sample.Low : sample.High;
            places[k] = limit + (Sides[k] * Length(limit, sample.Range) * (Real.Square(point[Carriers[k]]) + LeastGap));
        }

        Solve(parameters, Sides, Carriers, places);
    }

    /// <summary>Sets each u for a start with these parameters.</summary>
    public void Place(double[] parameters, EndpointLimits<double> sample, Span<double> point)
    {
        for (int k = 0; k < Sides.Length; k++)
        {
            double limit = Sides[k] < 0 ? sample.Low : sample.High;
            double gap = Sides[k] * (code.End(GuardedModel.Constants(parameters), Sides[k]).Value - limit);
            point[Carriers[k]] = double.MaxNumber(LeastStart, Math.Sqrt(gap / Length(limit, sample.Range).Value));
        }
    }

    // A family that keeps its origin may not let its end pass 0, so the way there is the most that a length can be.
    private Real Length(Real limit, Real range) =>
        shifts
            ? range
            : Real.IfPositive(Real.Abs(limit), Real.IfPositive(range - Real.Abs(limit), Real.Abs(limit), range), range);

    private bool CanPlace(double[] trial, int[] sides, int[] carriers)
    {
        Real[] places = [.. sides.Select(side => (Real)(side < 0 ? 0.7 : 3.1))];
        Real[] p = GuardedModel.Constants(trial);
        Solve(p, sides, carriers, places);
        return sides.Zip(places).All(pair => Math.Abs((code.End(p, pair.First) - pair.Second).Value) < Rounding);
    }

    // The ends are affine in the carriers, so their values at one point and a unit step in each give the equations.
    private void Solve(Real[] parameters, int[] sides, int[] carriers, Real[] places)
    {
        Real[] Misses(int stepped)
        {
            Real[] p = [.. parameters];
            for (int k = 0; k < carriers.Length; k++)
                p[carriers[k]] = k == stepped ? 1 : 0;
            return [.. sides.Select((side, k) => code.End(p, side) - places[k])];
        }

        Real[] miss = Misses(-1);
        Real[] a = [.. Misses(0).Zip(miss, (moved, still) => moved - still)];
        if (sides.Length == 1)
        {
            parameters[carriers[0]] = -miss[0] / a[0];
            return;
        }

        Real[] b = [.. Misses(1).Zip(miss, (moved, still) => moved - still)];
        Real determinant = (a[0] * b[1]) - (a[1] * b[0]);
        parameters[carriers[0]] = ((miss[1] * b[0]) - (miss[0] * b[1])) / determinant;
        parameters[carriers[1]] = ((miss[0] * a[1]) - (miss[1] * a[0])) / determinant;
    }
}
