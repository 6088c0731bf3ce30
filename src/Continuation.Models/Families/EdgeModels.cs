using Continuation.Likelihood;
using Continuation.Models.Densities;
using static Continuation.Models.Families.ParameterFactory;

namespace Continuation.Models.Families;

/// <summary>
/// The models that hold on the edges, for one direction: 1 has a lower endpoint, and −1 is its mirror image.
/// </summary>
internal sealed class EdgeModels
{
    private EdgeModels(int direction)
    {
        // The uniform is the Pareto shape −1, and the limit of an infinite power.
        Boundary CornerAt(double shape) =>
            Corner with
            {
                ParentParameters = p => [p[direction > 0 ? 0 : 1], p[1] - p[0], shape, direction],
            };
        Boundary paretoCorner = CornerAt(-1);
        Boundary powerCorner = CornerAt(double.PositiveInfinity);
        Exponential2 = new BuiltInModel(
            "exponential2",
            "exponential with a threshold",
            Location("threshold"),
            Scale(),
            Direction
        )
        {
            Surface = Surface(new(EndpointShape.Exponential, direction)),
            Member = p => new ParetoDistribution(p[0], p[1], 0, p[2]),
            ConventionSource = EdgeConventions.Exponential2,
        };
        LogExponential2 = new BuiltInModel(
            "log-exponential2",
            "Pareto or power law",
            Scale("threshold"),
            Positive("scale"),
            Direction
        )
        {
            SupportMinimum = double.Epsilon,
            Surface = Surface(new(EndpointShape.Exponential, direction) { OfLogarithms = true }),
            Member = p => new LogExponentialDistribution(p[0], p[1], p[2]),
            ConventionSource = EdgeConventions.LogExponential2,
        };
        Gpd = new BuiltInModel("gpd", "generalized Pareto", Location("threshold"), Scale(), Signed("shape"), Direction)
        {
            GrowsFrom = [new(Exponential2) { Freed = p => p[2] }],
            Boundaries = [paretoCorner],
            Surface = Surface(new(EndpointShape.Pareto, direction) { Corner = paretoCorner }),
            Member = p => new ParetoDistribution(p[0], p[1], p[2], p[3]),
            ConventionSource = EdgeConventions.Gpd,
        };
        HalfPower = new BuiltInModel(
            "eggm4-boundary",
            "half exponential power",
            Location("threshold"),
            Scale(),
            Positive("power"),
            Direction
        )
        {
            GrowsFrom = [new(Exponential2)],
            Boundaries = [powerCorner],
            Surface = Surface(new(EndpointShape.HalfPower, direction) { Corner = powerCorner }),
            Member = p => new HalfPowerDistribution(p[0], p[1], p[2], p[3]),
            ConventionSource = EdgeConventions.HalfPower,
        };
    }

    public static ILikelihoodModel Uniform { get; } =
        new BuiltInModel("uniform", "uniform", Location("lower"), Location("upper"))
        {
            Surface = sample => new UniformSurface(sample),
            Member = p =>
                p[0] < p[1]
                    ? new ParetoDistribution(p[0], p[1] - p[0], -1, 1)
                    : throw new ArgumentException("The lower end of a uniform must be below its upper end.", nameof(p)),
            ConventionSource = EdgeConventions.Uniform,
        };

    public static Boundary Corner { get; } =
        new(Uniform, "the density is flat between two endpoints") { IsCorner = true };

    public static EdgeModels Lower { get; } = new(1);

    public static EdgeModels Upper { get; } = new(-1);

    public ILikelihoodModel Exponential2 { get; }

    public ILikelihoodModel LogExponential2 { get; }

    public ILikelihoodModel Gpd { get; }

    public ILikelihoodModel HalfPower { get; }

    private static Func<Sample, LikelihoodSurface> Surface(EndpointModel model) =>
        sample => new EndpointSurface(model, sample, hasGap: true);
}
