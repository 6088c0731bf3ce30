using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>A problem, or one of its edges, with a penalty added to its log-likelihood.</summary>
/// <param name="plain">The problem, or the edge's.</param>
/// <param name="penalty">The penalty, of the whole problem's parameters.</param>
/// <param name="whole">The whole problem, if this is an edge.</param>
/// <param name="edge">That edge.</param>
internal sealed class PenalizedProblem(
    LikelihoodProblem plain,
    ScalarFormula penalty,
    LikelihoodProblem? whole = null,
    Boundary? edge = null
) : LikelihoodProblem
{
    public override string Name => plain.Name;

    public override IReadOnlyList<Parameter> Parameters => plain.Parameters;

    /// <summary>The parameters that the penalty is written in.</summary>
    public IReadOnlyList<Parameter> Penalized => (whole ?? plain).Parameters;

    public ScalarFormula Penalty => penalty;

    internal override IReadOnlyList<Convention> Conventions => plain.Conventions;

    internal override double Observations => plain.Observations;

    internal override DistributionFamily? Family => plain.Family;

    internal override LikelihoodProblem Declared => plain.Declared;

    internal override bool HasOrdinaryOrigin => plain.HasOrdinaryOrigin;

    internal override string Criterion => "penalized likelihood";

    private LikelihoodProblem Plain => plain;

    /// <summary>The penalized parameters at these of this problem.</summary>
    public double[] ToPenalized(ReadOnlySpan<double> parameters) =>
        edge is null ? parameters.ToArray() : edge.ParentParameters!(parameters);

    internal override double LogLikelihoodAt(Maximum maximum) => maximum.LogLikelihood - PenaltyAt(maximum.Parameters);

    internal override Objective CreateObjective(CancellationToken cancellation) =>
        Penalize(plain.CreateObjective(cancellation));

    internal override Objective? CreateStandIn(CancellationToken cancellation) =>
        plain.CreateStandIn(cancellation) is { } standIn ? Penalize(standIn) : null;

    internal override IReadOnlyList<SimplerProblem> GetSimpler() =>
        [.. plain.GetSimpler().Select(step => new Unpenalized(step))];

    // An edge on which the penalty is not finite, or has no meaning, is out of reach.
    internal override IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface) =>
        edge is not null
            ? []
            :
            [
                .. from each in plain.GetEdges(surface)
                where each.Boundary.ParentParameters is not null
                let problem = new PenalizedProblem(each.Problem, penalty, plain, each.Boundary)
                where double.IsFinite(problem.PenaltyAt(problem.TypicalParameters()))
                select each with
                {
                    Problem = problem,
                },
            ];

    internal override bool IsSameAs(LikelihoodProblem other) =>
        other is PenalizedProblem same && same.Penalty == penalty && plain.IsSameAs(same.Plain);

    private double PenaltyAt(ReadOnlySpan<double> parameters)
    {
        int count = Penalized.Count;
        return penalty.Evaluate(ToPenalized(parameters), new double[count], new double[count * count]);
    }

    private Objective Penalize(Objective objective) => objective.On(new PenalizedSurface(this, objective.Surface));

    // The simpler problems keep their own likelihoods, so their maxima are only seeds.
    private sealed class Unpenalized(SimplerProblem step) : SimplerProblem(step.Problem)
    {
        public override int FreedCount => step.FreedCount;

        public override bool RouteOnly => step.RouteOnly;

        public override bool OneSided => step.OneSided;

        public override bool IsLimit => step.IsLimit;

        public override bool IsComparable => false;

        public override int Embed(LikelihoodSurface larger, Maximum from, Span<double> point) =>
            step.Embed(((PenalizedSurface)larger).Plain, from, point);
    }
}
