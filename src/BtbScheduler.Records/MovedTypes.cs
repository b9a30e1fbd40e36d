using System.Runtime.CompilerServices;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Records.Settings;

// These types live in BtbScheduler.Settings. A program built against an earlier release looks for them here.
[assembly: TypeForwardedTo(typeof(BundledFiles))]
[assembly: TypeForwardedTo(typeof(ModelFile))]
[assembly: TypeForwardedTo(typeof(ModelValues))]
[assembly: TypeForwardedTo(typeof(RuleFiles))]
[assembly: TypeForwardedTo(typeof(SettingsFile))]
[assembly: TypeForwardedTo(typeof(SurveyFile))]
[assembly: TypeForwardedTo(typeof(TreeFile))]
