using System.Reflection;

namespace Continuation.Models.Plugins;

/// <summary>Tells a plugin that was built for another version of Continuation from one that is at fault.</summary>
internal static class HostVersion
{
    private static readonly AssemblyName[] Libraries =
    [
        typeof(Likelihood.ILikelihoodModel).Assembly.GetName(),
        typeof(DistributionModel).Assembly.GetName(),
    ];

    private static string Host => Libraries[^1].Version!.ToString(3);

    /// <summary>Refuses an assembly that refers to a newer Continuation, before any of its types is loaded.</summary>
    public static Assembly Require(Assembly assembly)
    {
        foreach (AssemblyName reference in assembly.GetReferencedAssemblies())
        {
            if (Array.Exists(Libraries, own => own.Name == reference.Name && own.Version < reference.Version))
            {
                string needed = reference.Version!.ToString(3);
                throw new PluginException(
                    $"{assembly.GetName().Name} was built for Continuation {needed}, and this is {Host}. "
                        + $"Update to {needed} or later, or build the plugin against {Host}."
                );
            }
        }

        return assembly;
    }

    /// <summary>An exception in words, with its likely cause if a type or member is missing.</summary>
    public static string Describe(Exception thrown) =>
        $"{thrown.GetType().Name}: {thrown.Message.Trim()}"
        + (
            thrown is MissingMemberException or TypeLoadException
                ? $" The plugin may have been built for a newer Continuation than this one, {Host}."
                : ""
        );
}
