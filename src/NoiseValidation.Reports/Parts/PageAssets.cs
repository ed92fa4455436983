using Microsoft.AspNetCore.Components;

namespace NoiseValidation.Reports.Parts;

/// <summary>The style sheet and the script that every page holds.</summary>
internal static class PageAssets
{
    public static MarkupString Named(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name) ?? Stream.Null);
        return new(reader.ReadToEnd());
    }
}
