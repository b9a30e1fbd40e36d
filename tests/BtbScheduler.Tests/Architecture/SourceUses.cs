using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BtbScheduler.Tests.Architecture;

/// <summary>A folder of the source. The root of a project is called ".".</summary>
public sealed record Folder(string Project, string Name)
{
    /// <param name="file">A path from src, such as BtbScheduler.Rules/Engine/Decision.cs.</param>
    public static Folder Of(string file)
    {
        string[] parts = file.Split('/');
        string name = parts.Length > 2 ? string.Join('/', parts[1..^1]) : ".";
        return new Folder(parts[0].Replace("BtbScheduler.", ""), name);
    }
}

/// <summary>One place where the source names a type or a member.</summary>
/// <param name="Place">The file and the line.</param>
/// <param name="From">That file's folder.</param>
/// <param name="To">The folder that declares what is named; null if it is not ours.</param>
/// <param name="Name">A type, or Type.Member. A constructor's member name is "new".</param>
public sealed record Use(string Place, Folder From, Folder To, string Name)
{
    public override string ToString() => $"{Place} uses {Name}, of {To?.Project}/{To?.Name}";
}

/// <summary>
/// Finds every use in the source, with the compiler. Namespaces would not do, since a released type keeps its namespace
/// when it moves to another folder.
/// </summary>
public sealed class SourceUses
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using BtbScheduler.Rules.Input;
        """;

    public SourceUses()
    {
        SyntaxTree[] files = ReadSource();
        SyntaxTree usings = CSharpSyntaxTree.ParseText(ImplicitUsings);
        var compilation = CSharpCompilation.Create("source", [usings, .. files], OtherLibraries());
        Folders = [.. files.Select(file => Folder.Of(file.FilePath)).Distinct()];
        All = [.. files.AsParallel().AsOrdered().SelectMany(file => UsesIn(compilation.GetSemanticModel(file)))];
    }

    public Folder[] Folders { get; }

    public Use[] All { get; }

    private static SyntaxTree[] ReadSource()
    {
        IEnumerable<AssemblyMetadataAttribute> notes =
            typeof(Use).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        string source = Path.Combine(notes.Single(note => note.Key == "RepositoryRoot").Value, "src");
        return [.. Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories).Order().Select(Parse)];

        SyntaxTree Parse(string file) =>
            CSharpSyntaxTree.ParseText(
                File.ReadAllText(file),
                path: Path.GetRelativePath(source, file).Replace('\\', '/')
            );
    }

    private static IEnumerable<MetadataReference> OtherLibraries()
    {
        string[] loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        return loadable
            .Where(file => !Path.GetFileName(file).StartsWith("btb", StringComparison.OrdinalIgnoreCase))
            .Select(file => MetadataReference.CreateFromFile(file));
    }

    private static IEnumerable<Use> UsesIn(SemanticModel file)
    {
        string path = file.SyntaxTree.FilePath;
        IEnumerable<SyntaxNode> mentions = file
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax);
        foreach (SyntaxNode mention in mentions)
        {
            ISymbol symbol = file.GetSymbolInfo(mention).Symbol;
            if (symbol is not (INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol))
            {
                continue;
            }

            // The elements of a tuple are declared wherever it happens to be written.
            bool isNameless =
                symbol.ContainingType?.IsTupleType == true || symbol is INamedTypeSymbol { IsTupleType: true };
            string declaredIn = isNameless ? null : symbol.Locations.FirstOrDefault()?.SourceTree?.FilePath;
            int line = mention.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            Folder to = declaredIn is null ? null : Folder.Of(declaredIn);
            yield return new Use($"{path}:{line}", Folder.Of(path), to, NameOf(symbol));
        }
    }

    private static string NameOf(ISymbol symbol) =>
        symbol switch
        {
            INamedTypeSymbol => symbol.Name,
            IMethodSymbol { MethodKind: MethodKind.Constructor } => $"{symbol.ContainingType.Name}.new",
            _ => $"{symbol.ContainingType?.Name}.{symbol.Name}",
        };
}
