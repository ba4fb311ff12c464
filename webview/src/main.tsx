import '@vscode/codicons/dist/codicon.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/details.css';
import { render } from 'preact';
import { App } from './App';
import { PlaceReporter } from './components/PlaceReporter';
import { connect } from './state/host';
import { navigate } from './state/store';

render(
  <>
    <App />
    <PlaceReporter />
  </>,
  document.body,
);
connect(navigate);
