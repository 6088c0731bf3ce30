using System.Reflection;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>Loads models from an assembly. Its code runs with all the rights of the process.</summary>
public static class PluginLoader
{
    /// <summary>Makes one instance of each public model class in a file, and checks that it can be fitted.</summary>
    /// <param name="path">
    /// The assembly. Its dependencies are looked for beside it; no other file is searched for models.
    /// </param>
    /// <returns>The models, in the order of their names.</returns>
    /// <exception cref="PluginException">The file cannot be loaded, has no model, or has a faulty one.</exception>
    public static IReadOnlyList<ILikelihoodModel> Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            ILikelihoodModel[] models =
            [
                .. FindModels(path).Select(Create).OrderBy(model => model.Name, StringComparer.Ordinal),
            ];
            _ = new ModelCatalog([.. Distributions.All, .. models]);
            return models;
        }
        catch (Exception thrown)
        {
            string cause = thrown switch
            {
                PluginException => thrown.Message,
                BadImageFormatException => "It is not a .NET assembly that this process can run.",
                FileNotFoundException missing => $"It needs {missing.FileName}, which is not beside it.",
                _ => HostVersion.Describe(thrown),
            };
            throw new PluginException(
                $"Cannot load the plugin '{path}'. {cause}",
                thrown is PluginException ? thrown.InnerException : thrown
            );
        }
    }

    private static Type[] FindModels(string path)
    {
        if (!File.Exists(path))
            throw new PluginException(
                Directory.Exists(path) ? "It is a folder; name the .dll file in it." : "There is no such file."
            );
        string file = Path.GetFullPath(path);
        Type[] types =
        [
            .. new PluginLoadContext(file)
                .LoadPlugin()
                .GetExportedTypes()
                .Where(type =>
                    type is { IsAbstract: false, ContainsGenericParameters: false }
                    && type.IsAssignableTo(typeof(ILikelihoodModel))
                ),
        ];
        return types.Length > 0
            ? types
            : throw new PluginException(
                "It has no model: no public class derives from DistributionModel or implements ILikelihoodModel."
            );
    }

    private static ILikelihoodModel Create(Type type)
    {
        ConstructorInfo constructor = type.GetConstructor(Type.EmptyTypes)
            ?? throw new PluginException(
                $"{type.Name} has no public parameterless constructor. Give it one, or make it internal."
            );
        try
        {
            var model = (ILikelihoodModel)constructor.Invoke(null);
            Declarations.CheckFamily(model);
            return model;
        }
        catch (Exception thrown) when (thrown is not PluginException)
        {
            Exception cause = thrown.GetBaseException();
            string member = thrown is TargetInvocationException ? "The constructor" : "A property";
            throw cause as PluginException
                ?? new PluginException($"{member} of {type.Name} threw {HostVersion.Describe(cause)}", cause);
        }
    }
}
