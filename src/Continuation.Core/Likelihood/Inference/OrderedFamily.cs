using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// The members of a model whose fixed parameters leave it free only to shift, or only to stretch away from its lower
/// endpoint. Every quantile then rises with one position: the shift, or the log of the stretch.
/// </summary>
internal sealed class OrderedFamily
{
    // A member has a fixed value, or an endpoint, if it does so to this share, which is a conversion's rounding.
    private const double Rounding = 1e-9;

    // A convention's fixed shape is sought between these values of the model's own.
    private const double LeastShape = 1e-6;
    private const double GreatestShape = 1e3;

    private readonly DistributionFamily family;
    private readonly IReadOnlyList<Parameter> parameters;

    // One member, and the frame in which each position puts it.
    private readonly double[] standard;
    private readonly Func<double, Frame> frameAt;

    private OrderedFamily(LikelihoodProblem problem, double[] standard, Func<double, Frame> frameAt)
    {
        family = problem.Family!;
        parameters = problem.Parameters;
        this.standard = standard;
        this.frameAt = frameAt;
    }

    /// <summary>Null if the problem is no such family, or if none of its members can fall below the value.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="value">A value in the data's units, near which the member at position 0 lies.</param>
    public static OrderedFamily? Of(FixedProblem problem, double value)
    {
        FixedParameter[] withUnits = [.. problem.Held.Where(held => HasUnits(held.Kind))];
        bool leavesOne = problem.Parameters.Count(parameter => HasUnits(parameter.Kind)) == withUnits.Length + 1;
        if (!leavesOne || withUnits.Length > 1 || WithFixedShapes(problem) is not { } standard)
            return null;
        FixedParameter? known = withUnits.FirstOrDefault();
        bool hasLocation = problem.Parameters.Any(parameter => parameter.Kind == ParameterKind.Location);
        OrderedFamily? ordered =
            known?.Kind == ParameterKind.Location ? Stretching(problem, standard, known, value)
            : hasLocation ? Shifting(problem, standard, known, value)
            : known is null ? Stretching(problem, standard, null, value)
            : null;
        return ordered?.MemberAt(0) is not null ? ordered : null;
    }

    public double[] ParametersAt(double position) =>
        [.. standard.Select((value, i) => frameAt(position).ToData(value, parameters[i].Kind))];

    /// <summary>Null where a parameter overflows.</summary>
    public Distribution? MemberAt(double position) => family.TryCreate(ParametersAt(position));

    private static bool HasUnits(ParameterKind kind) =>
        kind is ParameterKind.Location or ParameterKind.Scale or ParameterKind.LogScale;

    private static OrderedFamily Shifting(FixedProblem problem, double[] standard, FixedParameter? scale, double value)
    {
        double unit =
            scale is null ? 1
            : scale.Kind == ParameterKind.Scale ? scale.Value / scale.Named.From(standard)
            : Math.Exp(scale.Value - scale.Named.From(standard));
        return new(problem, standard, position => new(value + (position * unit), unit));
    }

    // About a fixed location or else 0. What lies below that point would move down as the rest moves up.
    private static OrderedFamily? Stretching(FixedProblem problem, double[] member, FixedParameter? pivot, double value)
    {
        var centred = new Frame(pivot?.Named.From(member) ?? 0, 1);
        double[] standard = [.. member.Select((p, i) => centred.FromData(p, problem.Parameters[i].Kind))];
        double origin = pivot?.Value ?? 0;
        return value > origin && problem.Family!.Endpoint(standard, -1) >= -Rounding
            ? new(problem, standard, position => new(origin, (value - origin) * Math.Exp(position)))
            : null;
    }

    // A member of ordinary size with the fixed values of all parameters that have no units; null if one is left free.
    private static double[]? WithFixedShapes(FixedProblem problem)
    {
        double[] member = problem.TypicalParameters();
        FixedParameter[] shapes = [.. problem.Held.Where(held => !HasUnits(held.Kind))];
        List<int> free =
        [
            .. Enumerable
                .Range(0, member.Length)
                .Where(i =>
                    problem.Parameters[i].Kind is var kind && !HasUnits(kind) && kind != ParameterKind.Direction
                ),
        ];
        foreach (FixedParameter own in shapes.Where(held => held.Named.Convention is null))
        {
            member[own.Named.Index] = own.Value;
            free.Remove(own.Named.Index);
        }

        FixedParameter? converted = Array.Find(shapes, held =>
            held.Named.Convention is not null && held.Kind != ParameterKind.Direction
        );
        if (free.Count != (converted is null ? 0 : 1))
            return null;
        if (converted is not null)
            Match(converted, member, free[0]);
        bool IsMet(FixedParameter held) =>
            Math.Abs(held.Named.From(member) - held.Value) <= Rounding * Math.Abs(held.Value);
        return Array.TrueForAll(shapes, IsMet) ? member : null;
    }

    private static void Match(FixedParameter held, double[] member, int index)
    {
        double Miss(double shape)
        {
            member[index] = shape;
            return held.Named.From(member) - held.Value;
        }

        var bracket = new RootBracket(LeastShape, Miss(LeastShape), GreatestShape, Miss(GreatestShape));
        while (bracket.TryNext(out double shape))
            bracket.Narrow(Miss(shape));
        member[index] = bracket.Root;
    }
}
