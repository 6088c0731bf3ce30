using System.Reflection;
using System.Runtime.Loader;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// Gives a plugin its own dependencies, but the host's copy of each assembly whose types the two exchange.
/// </summary>
internal sealed class PluginLoadContext(string path) : AssemblyLoadContext(Path.GetFileName(path))
{
    private static readonly Assembly[] Shared =
    [
        typeof(ILikelihoodModel).Assembly,
        typeof(DistributionModel).Assembly,
        typeof(MathNet.Numerics.Control).Assembly,
    ];

    private readonly AssemblyDependencyResolver resolver = new(path);

    /// <summary>Loads the plugin, once it and the dependencies that it brings are known to suit this host.</summary>
    public Assembly LoadPlugin()
    {
        List<Assembly> own = [LoadFromAssemblyPath(path)];
        for (int i = 0; i < own.Count; i++)
        {
            foreach (AssemblyName reference in HostVersion.Require(own[i]).GetReferencedAssemblies())
            {
                if (Load(reference) is { } dependency && !Shared.Contains(dependency) && !own.Contains(dependency))
                    own.Add(dependency);
            }
        }

        return own[0];
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (Array.Find(Shared, assembly => assembly.GetName().Name == assemblyName.Name) is { } shared)
            return shared;
        string file = resolver.ResolveAssemblyToPath(assemblyName)
            ?? Path.Combine(Path.GetDirectoryName(path)!, $"{assemblyName.Name}.dll");
        return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } file ? LoadUnmanagedDllFromPath(file) : 0;
}
