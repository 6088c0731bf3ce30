using Continuation.LinearAlgebra;
using Continuation.Paths;
using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>One quantity of a fit: its value, its standard error and its intervals, or why it has none.</summary>
internal sealed class QuantityEstimate
{
    // An edge's parameter is its parent's of the same name if they agree to this share, which is rounding.
    private const double SameValue = 1e-12;

    // A refit shows the drop if it does so to the three decimals that a user would compare.
    private const double SameDrop = 1e-3;

    private const string QuantileOfCounts =
        "A quantile of counts moves in steps, so it has no error or limits. The reliability at a count has both.";

    private const string HazardOfZeros =
        "At 0 this is the share of zeros, and no rate. The reliability at 0 is the rest, and has limits.";

    private readonly SolvedProblem fit;
    private readonly Quantity quantity;

    // What every answer is, if that is known without any work.
    private readonly Limit? settled;

    public QuantityEstimate(SolvedProblem fit, Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        this.fit = fit;
        this.quantity = quantity;
        LikelihoodProblem form = Estimate?.Problem ?? Problem;
        bool isParameter = quantity.Kind == QuantityKind.Parameter;
        if (
            isParameter
            && (NamedParameter.Find(form, quantity.Name) ?? NamedParameter.Find(Problem, quantity.Name)) is null
        )
        {
            string unknown = NamedParameter.Unknown(form.Name, form.Parameters, form.Conventions, quantity.Name);
            throw new ArgumentException(unknown, nameof(quantity));
        }

        if (!isParameter && quantity.Kind != QuantityKind.Function && form.Family is null)
        {
            throw new ArgumentException(
                $"{form.Name} describes no single distribution, so give {quantity.InWords} by Quantity.Function.",
                nameof(quantity)
            );
        }

        if (Estimate is null)
        {
            settled = new(LimitKind.NoEstimate, Reason: WhyNotInterior(fit.Solution));
        }
        else if (isParameter && fit.Fixed.TryGetValue(quantity.Name, out double held))
        {
            Value = held;
            settled = new(LimitKind.Fixed, held);
        }
        else if (quantity.ValueAt(Estimate, Problem) is var value && double.IsFinite(value))
        {
            Value = value;
            if (quantity.IsQuantile && Estimate.Distribution.IsDiscrete)
                settled = new(LimitKind.NotRegular, Reason: QuantileOfCounts);
            if (quantity is { Kind: QuantityKind.Hazard, Argument: 0 } && Estimate.Distribution.MassAtZero > 0)
                settled = new(LimitKind.NotRegular, Reason: HazardOfZeros);
            else if (fit.WhyNoLikelihood is { } reason)
                settled = new(LimitKind.NotRegular, Reason: reason);
        }
        else
        {
            settled = new(LimitKind.NoEstimate, Reason: WhyNotFinite(form));
        }
    }

    public double? Value { get; }

    private LikelihoodProblem Problem => fit.Solution.Problem;

    private bool IsAmongZeros => quantity.IsQuantile && Value == 0 && Estimate!.Distribution.MassAtZero > 0;

    private Maximum? Estimate => fit.Solution.Estimate;

    /// <summary>Why a fit has no interior estimate, as a sentence; null if it has one.</summary>
    public static string? WhyNotInterior(Solution solution) =>
        solution.Estimate switch
        {
            null => $"The {solution.Problem.Name} fit has no estimate.",
            { Edge.Boundary.Where: { } where } =>
                $"The estimate lies on an edge, where {where}, so the usual large-sample theory does not hold.",
            _ => null,
        };

    public Measurement Measure()
    {
        if (Linearize(out QuantityFunction? function, out double error) is { } limit)
            return new(Value, limit.Kind == LimitKind.Fixed ? 0 : null, limit.Reason);
        error = function!.ChangeToData(error);
        return double.IsFinite(error)
            ? new(Value, error, null)
            : new(Value, null, "The standard error outgrows the largest number.");
    }

    public ConfidenceInterval WaldInterval(Confidence confidence)
    {
        double z = confidence.Z;
        if (Linearize(out QuantityFunction? function, out double error) is { } limit)
            return confidence.Interval(Value, _ => limit);
        Limit Side(int heading)
        {
            Transform natural = function!.Natural;
            double change = heading * z * error / natural.Slope(function.Reading);
            double value = function.ToData(natural.Inverse(natural.Forward(function.Reading) + change));
            return LimitEnd.AtLevel(value).ToLimit(quantity, heading);
        }

        return confidence.Interval(Value, Side);
    }

    public ConfidenceInterval ProfileInterval(Confidence confidence, CancellationToken cancellation)
    {
        if (fit.ZeroFailures is { } test)
            return test.Interval(quantity, confidence);
        double z = confidence.Z;
        if ((settled ?? WhenFixed()) is { } limit)
            return confidence.Interval(Value, _ => limit);
        if (z == 0)
            return confidence.Interval(Value, _ => new(LimitKind.Found, Value));
        var region = new LikelihoodRegion(fit.MapFor(IsParents(), cancellation), Estimate!, z, cancellation);
        Limit Side(int heading)
        {
            LimitEnd end = new LimitSearch(region, quantity, Value!.Value, heading).Run();
            bool isHidden =
                end is { Cause: LimitCause.Level, Boundary: not null }
                && !ShowsInRefit(end.Value, region, cancellation);
            return (isHidden ? end with { Cause = LimitCause.LevelOnEdge } : end).ToLimit(quantity, heading);
        }

        return confidence.Interval(Value, Side, Warning(region));
    }

    public ValueTest Test(double value, CancellationToken cancellation)
    {
        if (Estimate is null)
            return new(WhyNotInterior(fit.Solution));
        if (settled is { Kind: LimitKind.NotRegular } irregular)
            return new(irregular.Reason);
        if (fit.WhyNoLikelihood is { } reason)
            return new(reason);
        double estimate = InWholeModel(value);
        if (double.IsNaN(estimate))
            return new($"The estimate lies on an edge on which {quantity.InWords} is not defined.");
        RegionMap map = fit.MapFor(whole: true, cancellation);
        if (new HeldMaximum(map, Estimate.LogLikelihood, quantity, value, cancellation).Find() is not { } held)
            return new(Invariant($"No maximum was found with {quantity.InWords} held at {value}."));
        double drop = Math.Max(0, Estimate.LogLikelihood - held.LogLikelihood);
        return new(Math.CopySign(Math.Sqrt(2 * drop), estimate - value), held.Distribution);
    }

    /// <summary>
    /// The estimate, with a parameter's name meaning what it does in the whole model. It can be infinite or NaN.
    /// </summary>
    /// <param name="near">A value that tells the side of a convention's endpoint.</param>
    public double InWholeModel(double near)
    {
        if (Estimate is null)
            return double.NaN;
        if (quantity.Kind != QuantityKind.Parameter)
            return quantity.ValueAt(Estimate, Problem);
        if (NamedParameter.Find(Problem, quantity.Name) is not { } named)
            return double.NaN;
        double value = named.ReaderOn(Problem, Estimate.Edge, near)(Estimate.Parameters);
        if (named.Convention is null || double.IsNaN(value) || named.EndpointSide(Problem) == 0)
            return value;

        // The endpoint of a mirror image has come round through infinity.
        double middle = (Problem.Family!.Low + Problem.Family.High) / 2;
        return value > middle == near > middle ? value : Math.CopySign(double.PositiveInfinity, near - middle);
    }

    public IReadOnlyList<Stage> Profile(double level, CancellationToken cancellation)
    {
        double z = new Confidence(level).Z;
        if (settled is not null || Estimate!.Edge is not null || WhenFixed() is not null)
            return [];
        var start = new ObservedInformation(Problem, Problem.CreateObjective(cancellation), Estimate.Point);
        Stage Side(int heading)
        {
            QuantityFunction function = FunctionOf(quantity, start);
            var recorder = new ProfileRecorder(Problem, start.Objective, function);
            var branch = new BranchLimit(start, Estimate.LogLikelihood, z, heading) { Recorder = recorder };
            return recorder.Finish(heading, branch.Run(function, endpoint => FunctionOf(endpoint, start)).Cause);
        }

        return [Side(-1), Side(1)];
    }

    // Users check a parameter's limit by fixing it there. The rule for the estimate can then pass over a higher edge.
    private bool ShowsInRefit(double limit, LikelihoodRegion region, CancellationToken cancellation)
    {
        if (quantity.Kind != QuantityKind.Parameter || !IsParents())
            return true;
        var options = new FitOptions
        {
            Fixed = new Dictionary<string, double>(fit.Fixed) { [quantity.Name] = limit },
            Cancellation = cancellation,
        };
        Maximum? refit = SolvedProblem.Search(Problem.Unconstrained ?? Problem, options).Solution.Estimate;
        return refit is not null && Math.Abs(refit.LogLikelihood - region.Level) < SameDrop;
    }

    private QuantityFunction FunctionOf(Quantity which, ObservedInformation at) =>
        new(which, Estimate!.Problem, null, at.Objective.Surface, at.Point, Value!.Value);

    // An edge's parameter can have a name that means something else in the parent, or nothing.
    private bool IsParents() =>
        quantity.Kind != QuantityKind.Parameter
        || Estimate!.Edge is null
        || (
            NamedParameter.Find(Problem, quantity.Name) is { } named
            && Math.Abs(named.ReaderOn(Problem, Estimate.Edge, Value!.Value)(Estimate.Parameters) - Value.Value)
                <= SameValue * Math.Abs(Value.Value)
        );

    private Limit? WhenFixed()
    {
        if ((Estimate!.Edge is not null && IsParents()) || IsAmongZeros)
            return null;
        ObservedInformation information = fit.Information;
        lock (information)
            return IsFixed(information, FunctionOf(quantity, information)) ? new(LimitKind.Fixed, Value) : null;
    }

    // A reliability or a hazard beyond an endpoint stays as it is until that endpoint moves.
    private bool IsFixed(ObservedInformation information, QuantityFunction function) =>
        double.IsFinite(function.Reading)
            ? information.Fixes(function)
            : quantity.EndpointInTheWay(function.Reading) is { } endpoint
                && information.Fixes(FunctionOf(endpoint, information));

    private string? Warning(LikelihoodRegion region)
    {
        if ((WhyNotInterior(fit.Solution) ?? fit.Irregularity) is { } reason)
            return $"{reason} The interval's level is only approximate.";
        return fit.Solution.Candidates.Exists(other =>
            !ReferenceEquals(other, Estimate) && other.Edge is null && other.LogLikelihood > region.Level
        )
            ? "Another maximum is almost as high. The interval covers both, and all values between them."
            : null;
    }

    // Gives the standard error of the reading; or, if there is none, what both limits of a Wald interval are.
    private Limit? Linearize(out QuantityFunction? function, out double error)
    {
        function = null;
        error = double.NaN;
        if (settled is not null)
            return settled;
        if (WhyNotInterior(fit.Solution) is { } onEdge)
            return new(LimitKind.NotRegular, Reason: onEdge);
        if (IsAmongZeros)
            return new(LimitKind.NotRegular, Reason: "The quantile lies among the zeros, where it has no slope.");
        ObservedInformation information = fit.Information;
        lock (information)
        {
            function = FunctionOf(quantity, information);
            if (IsFixed(information, function))
                return new(LimitKind.Fixed, Value);
            if ((fit.Irregularity ?? WhyNoSlope(function)) is { } reason)
                return new(LimitKind.NotRegular, Reason: reason);

            // The gradient is scaled first, since its square could overflow.
            double[] gradient = information.Gradient(function);
            double largest = Rows.Largest(gradient);
            Rows.Multiply(gradient, 1 / largest);
            error = largest * Math.Sqrt(Rows.Dot(gradient, information.Solve(gradient)));
        }

        return error > 0
            ? null
            : new(
                LimitKind.NotRegular,
                Reason: $"At the estimate {quantity.InWords} has no slope, so the delta method does not apply."
            );
    }

    private string? WhyNoSlope(QuantityFunction function) =>
        double.IsFinite(function.Reading)
            ? null
            : Invariant(
                $"{quantity.Argument} lies beyond the reach of the fitted distribution, where {quantity.InWords} is "
            ) + Invariant($"{Value}, so a standard error would be 0 however uncertain the fit is.");

    private string WhyNotFinite(LikelihoodProblem form) =>
        quantity.Kind switch
        {
            QuantityKind.LowerEndpoint => $"The fitted {form.Name} has no lower endpoint.",
            QuantityKind.UpperEndpoint => $"The fitted {form.Name} has no upper endpoint.",
            _ when quantity.IsQuantile && Estimate!.Distribution.MassAtInfinity is > 0 and var share => Invariant(
                $"In the fitted {form.Name} a share of {share:G4} never fails, so {quantity.InWords} does not exist."
            ),
            _ => $"In the fitted {form.Name}, {quantity.InWords} is not finite.",
        };
}
