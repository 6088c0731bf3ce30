using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>
/// Fits with some parameters held fixed. The paths of the free search run through every region of the parameter space
/// that suits the data, so points along them are moved onto the constraints and climbed from.
/// </summary>
internal sealed class FixedSearch
{
    private const int MostStarts = 12;

    private readonly Search search;
    private readonly ILikelihoodModel model;
    private readonly IReadOnlyDictionary<string, double> held;
    private readonly List<(ILikelihoodModel Model, double[] Point)> visited = [];
    private readonly Solution solution;
    private readonly NamedParameter? direction;
    private bool ranOff;
    private bool turnedRound;

    public FixedSearch(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        (this.model, solution) = (model, new Solution(model));
        search = new Search(sample, options) { Visit = (owner, point) => visited.Add((owner, point)) };
        held = options.Fixed;
        direction = held
            .Keys.Select(name => NamedParameter.Find(model, name)!)
            .FirstOrDefault(named => named is { Parameter.Kind: ParameterKind.Direction, Convention: not null });
    }

    public int Passes => search.Passes;

    public Solution Run()
    {
        Solution free = search.Solve(model);
        LikelihoodSurface surface = model.Bind(search.Sample);
        Climb(model, null);
        bool holdsOnlyEndpoints = held.Keys.All(name => NamedParameter.Find(model, name)!.EndpointSide(model) != 0);
        foreach (Boundary boundary in model.Boundaries)
        {
            if ((boundary.ParentParameters is not null || holdsOnlyEndpoints) && surface.HasBoundary(boundary))
                Climb(boundary.Model, boundary);
        }

        if (solution.Candidates.Count == 0)
        {
            solution.NoMaximumReason = WhyImpossible()
                ?? (
                    ranOff ? "With these parameters fixed it keeps climbing towards a degenerate distribution."
                    : turnedRound
                        ? $"With the endpoint {(held[direction!.Parameter.Name] > 0 ? "below" : "above")} the data, it keeps "
                            + "climbing as that endpoint recedes without limit. The sample is skewed the other way, so fit a model without one."
                    : free.NoMaximumReason
                        ?? "No distribution with these parameters fixed was found under which the sample is possible."
                );
        }

        return solution.Choose(search.Sample);
    }

    private string? WhyImpossible()
    {
        (double low, double high) = (search.Sample.LowerEndpointLimit, search.Sample.UpperEndpointLimit);
        foreach ((string name, double value) in held.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            NamedParameter named = NamedParameter.Find(model, name)!;
            int side = named.EndpointSide(model);

            // A convention's endpoint can be on either side of the sample.
            if (side == 0 || (named.Convention is not null && (value < low || value > high)))
                continue;
            string fixing = Invariant($"With {name} fixed at {value}, the observation at ");
            if (side < 0 && value > low)
            {
                return fixing
                    + Invariant($"{low} is impossible: the distribution starts above it. Fix a lower value or, ")
                    + "for peaks over a threshold, first remove the values below it from the data.";
            }

            if (side > 0 && value < high)
                return fixing + Invariant($"{high} is impossible: the distribution ends below it. Fix a higher value.");
            if (value == (side < 0 ? low : high))
                return fixing
                    + Invariant($"{value} lies on the endpoint itself. Fix a {(side < 0 ? "lower" : "higher")} value.");
        }

        return null;
    }

    private void Climb(ILikelihoodModel form, Boundary? boundary)
    {
        // A convention's direction is the sign of a shape. As a constraint it would stop the climb at shape 0, which is no maximum.
        NamedParameter? sign = boundary is null ? direction : null;
        var surface = new HeldSurface(
            model,
            boundary,
            search.Sample,
            held.Where(pair => pair.Key != sign?.Parameter.Name).ToDictionary()
        );
        var objective = new Objective(surface, search.Cancellation);
        var ascent = new ConstrainedAscent(form, search.Sample, objective, surface.Constraints);
        bool FacesRight(double[] point) =>
            sign is null || sign.From(new Peak(form, surface, point, 0).Parameters) == held[sign.Parameter.Name];
        List<(double[] Point, double Value)> starts = [];
        IEnumerable<double[]> maxima = search
            .Solve(form)
            .Candidates.Where(c => c.Boundary is null)
            .Select(c => c.Peak.Point);
        foreach (
            double[] passed in maxima.Concat(visited.Where(entry => entry.Model == form).Select(entry => entry.Point))
        )
        {
            double[] point = [.. passed];
            if (!ascent.TryRestore(point))
                continue;
            if (!FacesRight(point))
                turnedRound = true;
            else if (!starts.Exists(start => objective.Distance(start.Point, point) < 0.1))
                starts.Add((point, objective.Value));
        }

        // The best few, and an even spread of the others.
        starts = [.. starts.OrderByDescending(start => start.Value)];
        int stride = 1 + (2 * starts.Count / MostStarts);
        foreach ((double[] point, _) in starts.Where((_, rank) => rank < MostStarts / 2 || rank % stride == 0))
        {
            AscentEnd end = ascent.Climb(point);
            if (!FacesRight(point))
            {
                turnedRound = true;
                continue;
            }

            ranOff |= end == AscentEnd.RanOff;
            bool isMaximum =
                end == AscentEnd.Maximum
                || (end == AscentEnd.Kink && search.Sample.IsCensored && objective.Surface.Locate(point) == default);
            if (
                isMaximum
                && !solution.Candidates.Exists(known =>
                    known.Form == form && objective.Distance(known.Peak.Point, point) < 1e-3
                )
            )
                solution.Add(new Candidate(MakePeak(form, objective, point), boundary));
        }

        search.Passes += objective.Passes;
    }

    private Peak MakePeak(ILikelihoodModel form, Objective objective, double[] point)
    {
        var peak = new Peak(form, objective.Surface, point, objective.Value);

        // Report a fixed value as it was given, not as it came back through the working coordinates.
        foreach ((string name, double value) in held)
        {
            if (form == model && ParameterValues.IndexOf(model.Parameters, name) is >= 0 and int index)
                peak.Parameters[index] = value;
        }

        return peak;
    }
}
