using Continuation.Differentiation;

namespace Continuation.Models.Plugins;

/// <summary>
/// How a plugin's density behaves at the ends of its support. A side is −1 for the lower and 1 for the upper.
/// </summary>
internal static class SupportEnds
{
    // The density is compared at these two shares of the way from an end to the bulk: near, yet clear of rounding.
    private const double Near = 1e-6;
    private const double Nearer = 1e-7;

    // The regular part of a density changes the power by about the nearer share. Anything larger is a true power.
    private const double ZeroPower = 1e-3;

    public static Real End(this GuardedModel code, Real[] parameters, int side) =>
        side < 0 ? code.Support(parameters).Lower : code.Support(parameters).Upper;

    public static bool Moves(this ModelProperties properties, int side) =>
        side < 0 ? properties.LowerMoves : properties.UpperMoves;

    /// <summary>The a for which the density behaves as distance^a at an end; NaN if it has no such end.</summary>
    public static double PowerAtEnd(this GuardedModel code, Real[] parameters, int side, double bulk)
    {
        double end = code.End(parameters, side).Value;
        double At(double share) => code.LogDensity(end + (share * (bulk - end)), parameters).Value;
        return double.IsFinite(end) ? (At(Near) - At(Nearer)) / Math.Log(Near / Nearer) : double.NaN;
    }

    /// <summary>Whether each of these members that exists has a finite, positive density at that end.</summary>
    public static bool EndsAbruptly(this GuardedModel code, IEnumerable<double[]> members, int side)
    {
        int seen = 0;
        foreach (Real[] p in members.Select(member => GuardedModel.Constants(member)))
        {
            (double lower, double upper) = code.SupportAt(p);
            if (!(lower < upper))
                continue;
            if (!(Math.Abs(code.PowerAtEnd(p, side, TrialValues.Spread(0, lower, upper))) < ZeroPower))
                return false;
            seen++;
        }

        return seen > 0;
    }
}
